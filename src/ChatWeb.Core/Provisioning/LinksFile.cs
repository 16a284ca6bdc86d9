using ChatWeb.Core.Text;

namespace ChatWeb.Core.Provisioning;

/// <summary>Welcome links as a CSV file, for a mail merge or a spreadsheet.</summary>
internal static class LinksFile
{
    public static string Write(IEnumerable<WelcomeLink> links, string siteUrl) => Spreadsheet.Csv(links
        .Select(link => new[] { link.Username, link.Name, link.Email, $"{siteUrl}/welcome/{link.Secret}" })
        .Prepend(["username", "name", "email", "link"]));
}
