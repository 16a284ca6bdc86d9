using ChatWeb.Core.Localization;

namespace ChatWeb.Harness.Localization;

/// <summary>Tests take words from the catalogues, so that correcting a translation breaks none.</summary>
internal static class Translations
{
    public static string In(string tag, Phrase phrase)
    {
        var translated = phrase.In(Languages.Find(tag));
        Assert.NotEqual(phrase.English, translated);
        return translated;
    }

    public static Task ChooseLanguage(this Node node, Person person, string tag) =>
        node.Get<LanguagePreferences>().Choose(person.Id, LanguagePreferences.Parse(tag));

    public static Task SetSiteLanguage(this Node node, Person admin, string tag) =>
        node.Get<SiteSettings>().SetLanguage(admin, LanguagePreferences.Parse(tag));
}
