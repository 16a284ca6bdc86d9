using ChatWeb.Core.Mail;
using ChatWeb.Core.Outbound;

namespace ChatWeb.Core.Notifications;

/// <summary>The settings for push, sound, mail and outbound requests.</summary>
/// <param name="Delay">How long a message stays unread before a push or a sound.</param>
/// <param name="MailDelay">The same for a mail.</param>
internal sealed record NotifySettings(
    TimeSpan Delay, TimeSpan MailDelay, string? PublicUrl, MailSettings? Mail, OutboundSettings Outbound);
