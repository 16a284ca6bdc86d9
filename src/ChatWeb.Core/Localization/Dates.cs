namespace ChatWeb.Core.Localization;

/// <summary>Dates and times for people to read, in the current language. Each pattern is translated like a sentence.</summary>
internal static class Dates
{
    private const string Pattern = ".NET date pattern";

    public static string Time(DateTime local) => Write(local, Phrase.WithContext(Pattern, "HH:mm"));

    public static string DayAndMonth(DateTime local) => Write(local, Phrase.WithContext(Pattern, "d MMM"));

    public static string Date(DateTime local) => Write(local, Phrase.WithContext(Pattern, "d MMM yyyy"));

    public static string LongDate(DateTime local) => Write(local, Phrase.WithContext(Pattern, "dddd, d MMMM yyyy"));

    public static string DateAndTime(DateTime local) => Write(local, Phrase.WithContext(Pattern, "d MMM yyyy, HH:mm"));

    public static string WeekdayDateAndTime(DateTime local) => Write(local, Phrase.WithContext(Pattern, "ddd d MMM yyyy 'at' HH:mm"));

    public static string WeekdayAndTime(DateTime local) => Write(local, Phrase.WithContext(Pattern, "ddd HH:mm"));

    public static string LongWeekdayAndTime(DateTime local) => Write(local, Phrase.WithContext(Pattern, "dddd HH:mm"));

    public static string Weekday(DayOfWeek day) => Write(DateTime.MinValue.AddDays((int)day + 6), Phrase.WithContext(Pattern, "ddd"));

    private static string Write(DateTime local, Phrase pattern) => local.ToString(pattern.ToString(), Language.Current.Culture);
}
