using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Search;

namespace ChatWeb.Pages.Search;

internal sealed class MentionsModel(MessageSearch search, ChatDirectory directory, ReadMarks marks, NotificationPreferences preferences)
    : SitePage
{
    public SearchResults Results { get; private set; } = null!;

    public async Task OnGet(string? cursor)
    {
        var found = await search.Mentioning(Me.Id, cursor);
        var names = found.Messages.SelectMany(message => message.Teams).Distinct().Concat([Me.Name, "all", "here"]);
        var terms = names.Select(name => $"@{name}").Concat((await preferences.Of(Me.Id)).Keywords).Select(Keywords.TermOf);
        Results = new(found, [.. terms], await directory.Titles(Me.Id))
        {
            Unread = await marks.UnreadAmong(Me.Id, found.Messages.Select(message => message.Id)),
        };
    }
}
