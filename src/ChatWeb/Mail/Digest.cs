using System.Text;
using ChatWeb.Core.Notifications;

namespace ChatWeb.Mail;

/// <param name="Lines">Empty for a person who hides the text.</param>
internal sealed record DigestMessage(string Sender, string[] Lines, string Link);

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
            site + notification.Path);

        DigestChat Chat(List<Notification> notifications) => new(
            notifications[0].ChatName ?? notifications[0].Message.SenderName, [.. notifications.Take(MaxPerChat).Select(Shown)],
            notifications.Count > MaxPerChat);

        var chats = due.Notifications.GroupBy(notification => notification.Message.ChatId, (_, notifications) => Chat([.. notifications]))
            .ToList();
        var first = due.Notifications[0].Origin;
        var subject = (due.Notifications.Count, chats.Count) switch
        {
            (1, _) when due.Notifications[0].IsReminder => $"Reminder of a message from {first}",
            (1, _) => $"Unread message from {first}",
            (_, 1) => $"Unread messages from {first}",
            (_, 2) => $"Unread messages from {first}, and in another chat",
            (_, var count) => $"Unread messages from {first}, and in {count - 1} other chats",
        };
        return new(subject, [.. chats.Take(MaxChats)], Math.Max(0, chats.Count - MaxChats), site, unsubscribe);
    }

    /// <summary>Each line that a person wrote is quoted, so that none can pass for the mail's own.</summary>
    public string Text()
    {
        var text = new StringBuilder();
        foreach (var chat in Chats)
        {
            text.Append($"== {chat.Name.ReplaceLineEndings(" ")} ==\n\n");
            foreach (var (sender, lines, link) in chat.Messages)
                text.Append($"{sender.ReplaceLineEndings(" ")} wrote:\n{string.Concat(lines.Select(line => $"> {line}\n"))}{link}\n\n");
            text.Append(chat.HasMore ? "More messages follow in this chat.\n\n" : "");
        }
        text.Append(FurtherChats > 0 ? $"{Further}:\n{Site}/\n\n" : "");
        return text.Append($"-- \nChoose what notifies you:\n{Site}/settings/notifications\nStop these mails:\n{Unsubscribe}\n").ToString();
    }
}
