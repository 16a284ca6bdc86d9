using ChatWeb.Core.Accounts;
using ChatWeb.Core.AdminNotices;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Backup;
using ChatWeb.Core.Bots;
using ChatWeb.Core.CacheStatistics;
using ChatWeb.Core.Calls;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Events;
using ChatWeb.Core.Export;
using ChatWeb.Core.Files;
using ChatWeb.Core.Import;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Ldap;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Maintenance;
using ChatWeb.Core.Merging;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Moderation;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Offboarding;
using ChatWeb.Core.Outbound;
using ChatWeb.Core.Pins;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Previews;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Provisioning;
using ChatWeb.Core.Reactions;
using ChatWeb.Core.Retention;
using ChatWeb.Core.Saved;
using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Search;
using ChatWeb.Core.Sharing;
using ChatWeb.Core.Status;
using ChatWeb.Core.Teams;
using ChatWeb.Core.Webhooks;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Setup;

internal static class CoreSetup
{
    public static IServiceCollection AddCore(
        this IServiceCollection services, string postgres, FileSettings files, Limits limits, NotifySettings notify,
        SsoRules signOn, LdapSettings ldap, BackupSettings backup) => services
        .AddSingleton(limits)
        .AddSingleton(TimeProvider.System)
        .AddSingleton<EventBus>()
        .AddData(postgres, notify.PublicUrl)
        .AddCacheStatistics()
        .AddAuditing()
        .AddAccounts()
        .AddChats()
        .AddAuth(signOn)
        .AddFiles(files)
        .AddProfiles()
        .AddEmojis()
        .AddTeams()
        .AddMessages()
        .AddInbox()
        .AddWebhooks()
        .AddJobs()
        .AddOutbound(notify.Outbound)
        .AddMail(notify.Mail)
        .AddAdminNotices()
        .AddSearch()
        .AddNotifications(notify)
        .AddPolls()
        .AddSharing()
        .AddPreviews()
        .AddCalls()
        .AddReactions()
        .AddPins()
        .AddSaved()
        .AddScheduled()
        .AddBots()
        .AddProvisioning()
        .AddMerging()
        .AddLdap(ldap)
        .AddRetention()
        .AddModeration()
        .AddImport()
        .AddExport()
        .AddBackup(backup)
        .AddErasure()
        .AddOffboarding()
        .AddMaintenance()
        .AddStatus();
}
