using ChatWeb.Core.Jobs;

namespace ChatWeb.Core.Notifications;

/// <summary>The notification channels. A push job targets a device, and the others target a person.</summary>
internal static class NotificationChannels
{
    public static JobKind Push { get; } = new("Push", MaxConcurrent: 128);

    public static JobKind Mail { get; } = new("Mail", MaxConcurrent: 8, SpansChats: true);

    public static JobKind Sound { get; } = new("Sound", MaxConcurrent: 16);
}
