namespace ChatWeb.Mail;

internal delegate LinkMail ComposeLinkMail(string siteName, string siteUrl);

/// <summary>A short mail with one link.</summary>
internal sealed record LinkMail(string Subject, string Opening, string LinkLabel, string Link, string Closing)
{
    public string Text => $"{Opening}\n\n{LinkLabel}:\n{Link}\n\n{Closing}\n";
}
