using System.Text.Encodings.Web;
using System.Text.Unicode;
using ChatWeb.Core.Localization;
using ChatWeb.Pages.CatchUp;
using ChatWeb.Pages.Chats;
using ChatWeb.Pages.Chats.Commands;
using ChatWeb.Pages.Chats.Composer;
using ChatWeb.Pages.Chats.Messages;
using ChatWeb.Pages.Inbox;
using ChatWeb.Pages.Privacy;
using ChatWeb.Rendering;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Localization;

namespace ChatWeb.Pages;

internal static class PagesSetup
{
    public static WebApplicationBuilder AddPages(this WebApplicationBuilder builder)
    {
        // Cross-site writes are refused by their headers, so pages need no antiforgery token.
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
        builder.Services.Configure<KeyManagementOptions>(keys =>
            (keys.XmlRepository, keys.XmlEncryptor) = (new InMemoryKeyRepository(), new NullXmlEncryptor()));

        builder.Services.AddSingleton(HtmlEncoder.Create(UnicodeRanges.All)).AddSingleton<IStringLocalizer, Localizer>()
            .AddSingleton<InboxPolicy>().AddSingleton<RenderedRowCache>().AddSingleton<MessagesPolicy>().AddSingleton<ChatPagePolicy>()
            .AddSingleton<TextRenderer>()
            .AddSingleton<ArrivalsPolicy>().AddSingleton<SiteLinks>().AddSingleton<ComposedMessages>().AddSingleton<QuickReaction>()
            .AddSingleton<RunLists>().AddSingleton<BuiltInCommands>().AddSingleton<MessageCommands>().AddSingleton<ChatCommands>()
            .AddSingleton(provider => DataPage.Renderer(provider.GetRequiredService<PartialRenderer>()));
        return builder;
    }

    public static WebApplication MapPages(this WebApplication app)
    {
        app.MapRazorPages();
        return app;
    }
}
