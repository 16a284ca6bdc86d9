using System.Text.Encodings.Web;
using System.Text.Unicode;
using ChatWeb.Pages.Chats;
using ChatWeb.Pages.Chats.Messages;
using ChatWeb.Pages.Inbox;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages;

internal static class PagesSetup
{
    public static WebApplicationBuilder AddPages(this WebApplicationBuilder builder)
    {
        // Cross-site writes are refused by their headers, so pages need no antiforgery token and the framework needs no key ring on disk.
        builder.Services.AddRazorPages(pages => pages.Conventions.ConfigureFilter(new IgnoreAntiforgeryTokenAttribute()))
            .AddRazorOptions(razor =>
            {
                // PartialRenderer renders outside any page, and so searches the locations for views.
                foreach (var locations in (IList<string>[])[razor.PageViewLocationFormats, razor.ViewLocationFormats])
                {
                    locations.Add("/Pages/Shared/Layouts/{0}.cshtml");
                    locations.Add("/Pages/Shared/Forms/{0}.cshtml");
                }
            });
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        builder.Services.Remove(builder.Services.Single(service => service.ImplementationType?.Name == "DataProtectionHostedService"));

        builder.Services.AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
            .AddSingleton<InboxPolicy>().AddSingleton<RenderedRowCache>().AddSingleton<MessagesPolicy>().AddSingleton<ChatPagePolicy>();
        return builder;
    }

    public static WebApplication MapPages(this WebApplication app)
    {
        app.MapRazorPages();
        return app;
    }
}
