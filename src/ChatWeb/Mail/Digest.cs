using System.Text;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Notifications;

namespace ChatWeb.Mail;

/// <param name="Lines">Empty for a person who hides the text.</param>
internal sealed record DigestMessage(string Sender, string[] Lines, string Link, bool IsReminder, bool IsUnsent)
{
    public Phrase? Label => IsUnsent ? "A scheduled message was not sent" : IsReminder ? "Reminder" : null;
}

/// <param name="HasMore">Whether more messages wait than it shows.</param>
internal sealed record DigestChat(string Name, List<DigestMessage> Messages, bool HasMore);

/// <summary>The one mail for all that a person has left unread.</summary>
internal sealed record Digest(Phrase Subject, List<DigestChat> Chats, int FurtherChats, string Site, string Unsubscribe)
{
    private const int MaxChats = 20;
    private const int MaxPerChat = 10;
    private const int MaxTextLength = 1000;

    public Phrase Further => Phrase.Plural(FurtherChats, "{0} more chat has unread messages", "{0} more chats have unread messages");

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
                text.Append($"{Phrase.Of($"{message.Sender.ReplaceLineEndings(" ")} wrote:")}\n");
                text.Append($"{string.Concat(message.Lines.Select(line => $"> {line}\n"))}{message.Link}\n\n");
            }
            text.Append(chat.HasMore ? $"{Phrase.Of("This chat has more unread messages.")}\n\n" : "");
        }
        text.Append(FurtherChats > 0 ? $"{Further}:\n{Site}/unread\n\n" : "");
        text.Append($"-- \n{Phrase.Of("Choose what notifies you")}:\n{Site}/settings/notifications\n");
        return text.Append($"{Phrase.Of("Stop these mails")}:\n{Unsubscribe}\n").ToString();
    }

    /// <summary>The first few, in their order. The important ones take the places of earlier ones.</summary>
    private static IEnumerable<T> Keep<T>(List<T> all, int count, Func<T, bool> isImportant) =>
        all.Index().OrderByDescending(each => isImportant(each.Item)).Take(count).OrderBy(each => each.Index).Select(each => each.Item);

    private static Phrase SubjectOf(List<Notification> all)
    {
        var (reminders, unread) = (all.Count(each => each.IsReminder), all.FindAll(each => !each.IsReminder));
        var first = (unread.FirstOrDefault() ?? all[0]).Origin;
        return (reminders, unread.Count, unread.DistinctBy(each => each.Message.ChatId).Count()) switch
        {
            (1, 0, _) when all[0].IsUnsent => all[0].Title,
            (1, 0, _) => $"Reminder of a message from {first}",
            (_, 0, _) => Phrase.Plural(reminders, "{0} reminder", "{0} reminders"),
            ( > 0, _, _) => Phrase.Plural(reminders, "A reminder, and unread messages", "{0} reminders, and unread messages"),
            (_, 1, _) => $"Unread message from {first}",
            (_, _, 1) => $"Unread messages from {first}",
            (_, _, var chats) => Phrase.Plural(
                chats - 1, "Unread messages from {1}, and in another chat", "Unread messages from {1}, and in {0} other chats", first),
        };
    }
}
