using System.Text.Json;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Notifications.Push;

/// <summary>A notification in web push's declarative format. Safari shows that by itself, and others through the worker.</summary>
/// <param name="Chat">A device shows one notification for each chat, so a later one or a repeat replaces the first.</param>
/// <param name="Stamp">Lets the service worker recognise a duplicate, and the page close a notification that was read.</param>
/// <param name="Unread">The number for the app's badge.</param>
internal sealed record PushContent(
    Language Language, string Title, string Body, string Path, ChatId Chat = default, Stamp Stamp = default, long? Unread = null)
{
    // A push holds 3,993 bytes, and JSON may need six for each of these.
    private const int MaxTitleLength = 150;
    private const int MaxBodyLength = 350;

    public static PushContent Test(Language language) =>
        new(language, "ChatWeb", Phrase.Of("Notifications reach this device.").In(language), "/settings/notifications");

    /// <summary>Shows the last of a burst.</summary>
    public static PushContent Of(DueNotifications due, long unread)
    {
        var (last, count) = (due.Notifications[^1], due.Notifications.Count);
        using var _ = due.Preference.Language.Use();
        var title = count switch
        {
            1 => last.Title,
            < JobQueue.MaxMessages => Phrase.Plural(count, "{1} ({0} new)", "{1} ({0} new)", last.Title),
            _ => $"{last.Title} ({count}+ new)",
        };
        var body = due.Preference.HidesText ? $"{Phrase.Of("New message")}" : last.Text.Start(MaxBodyLength);
        return new(Language.Current, $"{title}", body, last.Path, last.Message.ChatId, last.Stamp, unread);
    }

    public string Write(string site) => JsonSerializer.Serialize(
        new
        {
            web_push = 8030,
            notification = new
            {
                title = NotificationText.Cut(Title, MaxTitleLength),
                body = Body,
                lang = Language.Tag,
                dir = Language.Direction,
                navigate = site + Path,
                tag = $"chat-{Chat}",
                data = new { path = Path, chat = Chat, stamp = Stamp },
                // Older WebKit reads it only here.
                app_badge = Unread,
            },
            app_badge = Unread,
        },
        CompactJson.Options);
}
