using System.Text;
using ChatWeb.Core.Provisioning;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin.Accounts;

internal static class LinksDownload
{
    /// <summary>Without the byte order mark, Excel would garble every accent.</summary>
    public static FileContentResult Of(List<WelcomeLink> links, HttpRequest request) =>
        new(Encoding.UTF8.GetBytes($"\uFEFF{LinksFile.Write(links, request.AbsoluteUrl(""))}"), "text/csv; charset=utf-8")
        {
            FileDownloadName = "welcome-links.csv",
        };
}
