using ChatWeb.Access;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;
using Htmx;
using Microsoft.AspNetCore.Html;

namespace ChatWeb.Pages;

/// <summary>How pages write times. A whole page has them in the person's zone. Script rewrites them in the browser's.</summary>
internal static class Times
{
    /// <summary>A render that people share is given its zone as a feature. What goes to script needs none.</summary>
    public static TimeZoneInfo PageZone(this HttpContext context) => context.Features.Get<TimeZoneInfo>()
        ?? (context.Request.IsHtmx() ? TimeZoneInfo.Utc : context.OwnZone());

    public static DateTime LocalTime(this HttpContext context, Stamp stamp) => context.PageZone().LocalTime(stamp.Time);

    /// <summary>A date and a time.</summary>
    public static IHtmlContent Time(this HttpContext context, Stamp stamp) => Write(context, stamp, "full");

    /// <summary>Script shortens it to a time for today, and to a date before that.</summary>
    public static IHtmlContent RecentTime(this HttpContext context, Stamp stamp) => Write(context, stamp, "recent");

    /// <summary>For a time under a line that gives its day.</summary>
    public static IHtmlContent TimeOfDay(this HttpContext context, Stamp stamp) =>
        new HtmlString($"""<time datetime="{stamp.Iso}">{Encoded(Dates.Time(context.LocalTime(stamp)))}</time>""");

    public static string Day(this HttpContext context, Stamp stamp) => Dates.LongDate(context.LocalTime(stamp)) + Suffix(context);

    public static string Date(this HttpContext context, DateTime utc) =>
        Dates.Date(context.OwnZone().LocalTime(DateTime.SpecifyKind(utc, DateTimeKind.Utc)));

    private static TimeZoneInfo OwnZone(this HttpContext context) =>
        context.Features.Get<RequestContext>()?.ZoneOf(context.Request) ?? TimeZoneInfo.Utc;

    // Someone whose zone is unknown must not take UTC for their own.
    private static string Suffix(HttpContext context) => context.PageZone().Id == TimeZoneInfo.Utc.Id ? " UTC" : "";

    private static HtmlString Write(HttpContext context, Stamp stamp, string format) => new(
        $"""<time datetime="{stamp.Iso}" data-format="{format}">"""
        + $"{Encoded(Dates.DateAndTime(context.LocalTime(stamp)))}{Suffix(context)}</time>");

    // The pattern is a translation.
    private static string Encoded(string date) => System.Net.WebUtility.HtmlEncode(date);
}
