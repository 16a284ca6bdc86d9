using ChatWeb.Core.Accounts;
using ChatWeb.Core.Localization;

namespace ChatWeb.Mail;

internal delegate LinkMail ComposeLinkMail(string siteName, string siteUrl);

/// <summary>A short mail with one link.</summary>
internal sealed record LinkMail(Phrase Subject, Phrase Opening, Phrase LinkLabel, string Link, Phrase Closing)
{
    public static Phrase WorksOnce { get; } =
        Phrase.Plural(AccountLinks.LifetimeDays, "The link works once, for {0} day.", "The link works once, for {0} days.");

    public string Text(Language language) => $"{Opening.In(language)}\n\n{LinkLabel.In(language)}:\n{Link}\n\n{Closing.In(language)}\n";
}
