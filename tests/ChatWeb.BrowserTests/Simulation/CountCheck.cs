using System.Text.RegularExpressions;

namespace ChatWeb.BrowserTests.Simulation;

/// <summary>Every count must be that of the unread messages, and stand where it can be seen.</summary>
internal static class CountCheck
{
    public static void Check(Screen screen, List<StoredMessage> messages, ChatId[] chats)
    {
        var waiting = messages.Where(message => message.Waits).ToLookup(message => message.Chat);
        static bool Counts(StoredMessage message) => message.IsUnread && (message.IsInChat || message.Mentions);

        foreach (var chat in chats)
        {
            var (row, count) = (screen.Page.QuerySelector($"nav .row[data-chat='{chat}']"), waiting[chat].Count(Counts));
            string[] marks = [waiting[chat].Any(message => message.Mentions) ? "@" : "", count == 0 ? "" : Shown(count)];
            Violation.UnlessEqual(
                marks.Where(mark => mark != ""), row.QuerySelectorAll(".mentioned, .count").Select(mark => mark.TextContent),
                "A row counts what waits");
            Violation.Unless(
                !waiting[chat].Any() || !screen.HiddenRows.Contains(chat.Value), "A count can be found", $"chat {chat} is hidden");
        }

        var total = messages.Count(Counts);
        Violation.UnlessEqual(
            [total == 0 ? "" : $"({Shown(total)})"], [Regex.Match(screen.Title, @"^\(.*?\)").Value], "The title counts what waits");

        var threads = messages.Where(message => message.IsUnread && message.Placement != Placement.Chat).ToLookup(message => message.Root);
        // On the catch-up page, such a thread has a run of its own.
        foreach (var link in screen.Page.QuerySelectorAll("#pane .chat .replies").Where(_ => !screen.IsHidden))
        {
            var root = long.Parse(link.Closest("article").GetAttribute("data-message-id"));
            Violation.Unless(link.ClassList.Contains("unread") == threads.Contains(root), "An unread thread stands out", $"thread {root}");
        }
        foreach (var item in screen.Page.QuerySelectorAll("#threads li").Where(_ => !screen.IsHidden))
        {
            Violation.Unless(!threads.Contains(long.Parse(item.Id["thread-".Length..])), "Threads shows what waits", item.Id);
        }
    }

    private static string Shown(int count) => count > 99 ? "99+" : $"{count}";
}
