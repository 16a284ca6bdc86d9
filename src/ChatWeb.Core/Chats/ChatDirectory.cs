using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <param name="MergedChats">The direct chats that have become one with this.</param>
internal sealed record ChatHeading(
    string Title, long MemberCount, PersonId? Partner, string? Deactivated, bool IsMember, bool MayManage, bool HasBots,
    bool HasCalls, bool HasBlockedPartner, long[] MergedChats)
{
    public string Title { get => Chat.TitleOf(field); } = Title;
}

internal sealed record OpenGroup(
    ChatId Id, string Name, string Title, string Topic, string Emoji, Stamp? Pictured, bool Archived, long MemberCount, bool Joined)
{
    public ChatIcon Icon => new(Id, ChatKind.Open, Emoji, Pictured);
}

/// <summary>A group as an admin sees it from outside.</summary>
/// <param name="Managers">The names of its active managers.</param>
internal sealed record GroupSummary(
    ChatId Id, ChatKind Kind, string Name, bool Archived, bool HasManagers, bool IsForNewcomers, bool IsHeld, long MemberCount,
    string[] Managers);

/// <summary>Looks up chats and their titles.</summary>
internal sealed class ChatDirectory(Database database)
{
    public Task<List<Chat>> Get(IEnumerable<ChatId> ids) =>
        database.List<Chat>($"select {Chat.Columns} from chats c where id = any(@ids)", new { ids = ids.Numbers() });

    public async Task<Chat> Get(ChatId id) => (await Get([id])).SingleOrDefault() ?? throw Refusal.NoSuchChat();

    /// <summary>For the command line, which names a chat by its id, or a group by its name.</summary>
    public async Task<ChatId> Named(string name) => await database.List<ChatId>($"""
        select id from chats c where not is_deleted and merged_into is null
            and (id::text = @name or kind <> 'Direct' and lower({Chat.GroupTitleSql("c")}) = lower(@name))
            and (id::text = @name or not exists (select from chats where id::text = @name))
        order by id
        """, new { name }) switch
    {
        [var only] => only,
        [] => throw Refusal.NotFound(Phrase.Verbatim($"No chat has the id or the name '{name}'.")),
        var several => throw Refusal.Invalid(
            Phrase.Verbatim($"Several groups are named '{name}'. Give one of their ids: {string.Join(", ", several)}.")),
    };

    /// <returns>Null unless this direct chat has become one with another, which the person is in.</returns>
    public Task<ChatId?> MergedInto(ChatId id, PersonId person) => database.Find<ChatId?>(
        "select merged_into from chats join members on chat_id = merged_into where id = @id and person_id = @person", new { id, person });

    /// <param name="counts">Whether to count its members, which takes time in a large group.</param>
    public async Task<ChatHeading> Heading(PersonId person, ChatId chat, bool counts = true) => await database.Find<ChatHeading>($"""
        select {Chat.TitleSql("c", "me")} as title, (select count(*) from members where chat_id = c.id and @counts) as member_count,
            {Chat.PartnerSql("c", "me")} as partner, {Chat.DeactivatedSql("c")} as deactivated, me.person_id is not null as is_member,
            me.person_id is not null and {Managers.MayManageSql("c", "me")} as may_manage,
            {Chat.HasBotsSql("c.id")} as has_bots,
            exists (select from site_settings where call_pattern is not null) as has_calls,
            {Blocks.HasBlockedSql("@person", $"({Chat.PartnerSql("c", "me")})")} as has_blocked_partner,
            array(select id from chats where merged_into = c.id) as merged_chats
        from chats c left join members me on me.chat_id = c.id and me.person_id = @person
        where c.id = @chat and (me.person_id is not null or c.kind = 'Open')
        """, new { person, chat, counts }) ?? throw Refusal.NoSuchChat();

    public async Task<Dictionary<ChatId, string>> Titles(PersonId person) => (await database.List<(long Id, string Title)>($"""
        select c.id, {Chat.TitleSql("c", "me")} as title
        from members me join chats c on c.id = me.chat_id where me.person_id = @person order by c.id
        """, new { person }).ByName(chat => chat.Title))
        .ToDictionary(chat => new ChatId(chat.Id), chat => Chat.TitleOf(chat.Title));

    public Task<byte[]?> Picture(ChatId chat) =>
        database.Find<byte[]>("select picture from group_pictures where chat_id = @chat", new { chat });

    public Task<List<GroupSummary>> Summaries(ChatId? only = null) => database.List<GroupSummary>($"""
        select id, kind, {Chat.GroupTitleSql("c")} as name, archived, has_managers,
            is_for_newcomers and kind = 'Open' and not archived as is_for_newcomers, is_held,
            (select count(*) from members where chat_id = c.id) as member_count,
            array(select p.name from members join people p on p.id = person_id
                  where chat_id = c.id and is_manager and not is_deactivated order by p.name) as managers
        from chats c where kind <> 'Direct' and not is_deleted and (@only::bigint is null or id = @only)
        order by id
        """, new { only = only?.Value }).ByName(group => group.Archived, group => group.Name);

    /// <summary>A guest is shown only those that they are in.</summary>
    public Task<List<OpenGroup>> Open(Person asker) => database.List<OpenGroup>($"""
        select c.id, c.name, {Chat.GroupTitleSql("c")} as title, c.topic, c.emoji, c.pictured, c.archived,
            count(m.person_id) as member_count, coalesce(bool_or(m.person_id = @person), false) as joined
        from chats c left join members m on m.chat_id = c.id where c.kind = 'Open' group by c.id
        having not @IsGuest or bool_or(m.person_id = @person) order by c.id
        """, new { person = asker.Id, asker.IsGuest }).ByName(group => group.Archived, group => group.Name);
}
