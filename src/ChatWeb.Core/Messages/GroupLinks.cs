using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>
/// Finds the group that a #name means. Only open groups are looked at, and for a guest only their own, so neither a link nor
/// a suggestion tells of any other. A message shows the name as it was written, so a later name or kind changes no message.
/// </summary>
internal sealed class GroupLinks(Database database)
{
    private const int MaxPerMessage = 50;

    /// <summary>Those in use first.</summary>
    public Task<List<Chat>> OpenTo(PersonId person) => database.List<Chat>($"""
        select {Chat.Columns} from chats c where kind = 'Open' and (
            not (select is_guest from people where id = @person) or id in (select chat_id from members where person_id = @person))
        order by archived, id
        """, new { person });

    public async Task<GroupLink[]> In(MessageText text, PersonId writer)
    {
        if (text.GroupNames is not [_, ..] written)
            return [];
        var open = await OpenTo(writer);
        var groups = open.Select(group => (group.Name, group.Id)).Concat(open.Select(group => (Name: group.GroupTitle, group.Id)))
            .ToLookup(group => GroupNames.Key(group.Name), group => group.Id);
        var links = written.SelectMany(name => groups[GroupNames.Key(name)].Take(1), (name, group) => new GroupLink(name, group));
        return [.. links.Take(MaxPerMessage)];
    }

    /// <summary>A name that the message already had goes on meaning the same group.</summary>
    public static Task Store(Transaction transaction, MessageId message, MessageText text, GroupLink[] links) => transaction.Run("""
        delete from group_links where message_id = @message and written <> all(@GroupNames);
        insert into group_links select @message, * from unnest(@written, @targets) on conflict do nothing
        """, new
    {
        message,
        text.GroupNames,
        written = Array.ConvertAll(links, link => link.Written),
        targets = links.Select(link => link.Target).Numbers(),
    });
}
