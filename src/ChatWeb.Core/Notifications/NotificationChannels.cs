using ChatWeb.Core.FollowUps;

namespace ChatWeb.Core.Notifications;

/// <summary>The ways in which a notification goes out. The target of a push is a device, and that of the others a person.</summary>
internal static class NotificationChannels
{
    public static JobKind Push { get; } = new("Push", MaxConcurrent: 128);

    public static JobKind Mail { get; } = new("Mail", MaxConcurrent: 8, SpansChats: true);

    public static JobKind Sound { get; } = new("Sound", MaxConcurrent: 16);
}
