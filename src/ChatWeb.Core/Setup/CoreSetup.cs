using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Exports;
using ChatWeb.Core.Files;
using ChatWeb.Core.FollowUps;
using ChatWeb.Core.Keeping;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Outbound;
using ChatWeb.Core.Previews;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Search;
using ChatWeb.Core.SigningIn;
using ChatWeb.Core.Storage;
using ChatWeb.Core.Upkeep;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Setup;

internal static class CoreSetup
{
    public static IServiceCollection AddCore(
        this IServiceCollection services, string postgres, FileSettings files, Limits limits, NotifySettings notify,
        SsoRules signOn) => services
        .AddSingleton(limits)
        .AddSingleton(TimeProvider.System)
        .AddSingleton<EventBus>()
        .AddStorage(postgres, notify.PublicUrl)
        .AddAuditing()
        .AddAccounts()
        .AddChats()
        .AddAuth(signOn)
        .AddFiles(files)
        .AddProfiles()
        .AddEmojis()
        .AddMessages()
        .AddJobs()
        .AddOutbound(notify.OutboundAllow)
        .AddMail(notify.Mail)
        .AddSearch()
        .AddNotifications(notify)
        .AddPreviews()
        .AddKeeping()
        .AddBots()
        .AddExports()
        .AddUpkeep();
}
