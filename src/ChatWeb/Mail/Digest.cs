using System.Text;
using ChatWeb.Core.Notifications;

namespace ChatWeb.Mail;

/// <param name="Lines">Empty for a person who hides the text.</param>
internal sealed record DigestMessage(string Sender, string[] Lines, string Link, bool IsReminder, bool IsUnsent)
{
    public string? Label => IsUnsent ? "A scheduled message was not sent" : IsReminder ? "Reminder" : null;
}

/// <param name="HasMore">Whether more messages wait than it shows.</param>
internal sealed record DigestChat(string Name, List<DigestMessage> Messages, bool HasMore);

/// <summary>The one mail for all that a person has left unread.</summary>
internal sealed record Digest(string Subject, List<DigestChat> Chats, int FurtherChats, string Site, string Unsubscribe)
{
    private const int MaxChats = 20;
    private const int MaxPerChat = 10;
    private const int MaxTextLength = 1000;

    public string Further => $"{FurtherChats} more {(FurtherChats == 1 ? "chat has" : "chats have")} unread messages";

    public static Digest Of(DueNotifications due, string site, string unsubscribe)
    {
        DigestMessage Shown(Notification notification) => new(
            notification.Message.SenderName,
            due.Preference.HidesText ? [] : notification.Text.Start(MaxTextLength).ReplaceLineEndings("\n").Split('\n'),
            site + notification.Path, notification.IsReminder, notification.IsUnsent);

        DigestChat Chat(List<Notification> notifications) => new(
            notifications[0].ChatName ?? notifications[0].Message.SenderName,
            [.. Keep(notifications, MaxPerChat, each => each.IsImportant).Select(Shown)], notifications.Count > MaxPerChat);

        var chats = due.Notifications.GroupBy(notification => notification.Message.ChatId, (_, each) => each.ToList()).ToList();
        var shown = Keep(chats, MaxChats, chat => chat.Exists(each => each.IsImportant));
        return new(SubjectOf(due.Notifications), [.. shown.Select(Chat)], Math.Max(0, chats.Count - MaxChats), site, unsubscribe);
    }

    /// <summary>Each line that a person wrote is quoted, so that none can pass for the mail's own.</summary>
    public string Text()
    {
        var text = new StringBuilder();
        foreach (var chat in Chats)
        {
            text.Append($"== {chat.Name.ReplaceLineEndings(" ")} ==\n\n");
            foreach (var message in chat.Messages)
            {
                text.Append(message.Label is null ? "" : $"[{message.Label}]\n");
                text.Append($"{message.Sender.ReplaceLineEndings(" ")} wrote:\n");
                text.Append($"{string.Concat(message.Lines.Select(line => $"> {line}\n"))}{message.Link}\n\n");
            }
            text.Append(chat.HasMore ? "This chat has more unread messages.\n\n" : "");
        }
        text.Append(FurtherChats > 0 ? $"{Further}:\n{Site}/unread\n\n" : "");
        return text.Append($"-- \nChoose what notifies you:\n{Site}/settings/notifications\nStop these mails:\n{Unsubscribe}\n").ToString();
    }

    /// <summary>The first few, in their order. The important ones take the places of earlier ones.</summary>
    private static IEnumerable<T> Keep<T>(List<T> all, int count, Func<T, bool> isImportant) =>
        all.Index().OrderByDescending(each => isImportant(each.Item)).Take(count).OrderBy(each => each.Index).Select(each => each.Item);

    private static string SubjectOf(List<Notification> all)
    {
        var (reminders, unread) = (all.Count(each => each.IsReminder), all.FindAll(each => !each.IsReminder));
        var first = (unread.FirstOrDefault() ?? all[0]).Origin;
        return (reminders, unread.Count, unread.DistinctBy(each => each.Message.ChatId).Count()) switch
        {
            (1, 0, _) when all[0].IsUnsent => all[0].Title,
            (1, 0, _) => $"Reminder of a message from {first}",
            (_, 0, _) => $"{reminders} reminders",
            (1, _, _) => "A reminder, and unread messages",
            ( > 1, _, _) => $"{reminders} reminders, and unread messages",
            (_, 1, _) => $"Unread message from {first}",
            (_, _, 1) => $"Unread messages from {first}",
            (_, _, 2) => $"Unread messages from {first}, and in another chat",
            (_, _, var chats) => $"Unread messages from {first}, and in {chats - 1} other chats",
        };
    }
}
