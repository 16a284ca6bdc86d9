using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

internal enum ChatKind { Open, Private, Direct }

/// <param name="HasManagers">If not, all its members manage it.</param>
/// <param name="IsReadOnly">Whether only managers and webhooks write in it.</param>
/// <param name="Head">The stamp of the latest change of any kind.</param>
/// <param name="Floor">A cursor below this gets a reset.</param>
/// <param name="Revised">The stamp of the latest change to a message that was already there.</param>
/// <param name="Described">The stamp of the latest change to the name, the members or a setting.</param>
/// <param name="Namesake">Its number among the open groups of its name, unless it is the first.</param>
/// <param name="Expired">The stamp of the latest change that removed old messages or files.</param>
/// <param name="ExpiredThrough">A reader who has not seen that change must fetch messages up to this one again.</param>
/// <param name="ExpiredPages">The older pages that end up to this stamp have changed with it.</param>
internal sealed record Chat(
    ChatId Id, ChatKind Kind, string Name, bool Archived, bool HasManagers, bool IsReadOnly,
    Stamp Head, Stamp Floor, Stamp Revised, Stamp Described, string Topic, string Emoji, Stamp? Pictured, int? Namesake,
    Stamp Expired, Stamp ExpiredThrough, Stamp ExpiredPages, Stamp HeadBeforeExpiry, bool OnlyManagersMentionAll, bool IsBlocked)
{
    public static readonly string Columns = $"""
        c.id, c.kind, c.name, c.archived, c.has_managers, c.is_read_only, c.head, c.floor, c.revised, c.described, c.topic, c.emoji,
        c.pictured, c.namesake, c.expired, c.expired_through, c.expired_pages, c.head_before_expiry,
        c.only_managers_mention_all, {Blocks.ClosesSql("c")} as is_blocked
        """;

    public static readonly Phrase OnlyManagersWrite = "Only managers can write in this group.";

    public static readonly Phrase OnlyManagersNotifyAll = "Only managers can use @all and @here in this group.";

    /// <summary>The title of a direct chat with nobody else.</summary>
    public static readonly Phrase NotesToSelf = "Notes to self";

    /// <summary>The head, but for expiries that the latest page does not show. That page stays cached while this is the same.</summary>
    public Stamp LatestPageVersion => Head == Expired ? HeadBeforeExpiry : Head;

    public ChatIcon Icon => new(Id, Kind, Emoji, Pictured);

    /// <summary>A group's name as pages show it.</summary>
    public string GroupTitle => Kind == ChatKind.Open && Namesake is not null ? $"{Name} ({Namesake})" : Name;

    /// <summary>SQL for <see cref="GroupTitle"/>.</summary>
    public static string GroupTitleSql(string chat) =>
        $"{chat}.name || coalesce(case when {chat}.kind = 'Open' then ' (' || {chat}.namesake || ')' end, '')";

    /// <summary>The name of a chat for a member. A direct chat goes by its other people. See <see cref="TitleOf"/>.</summary>
    public static string TitleSql(string chat, string member) => $"""
        case when {chat}.kind <> 'Direct' then {GroupTitleSql(chat)} else coalesce(
            (select string_agg(p.name, ', ' order by p.name) from members o join people p on p.id = o.person_id
             where o.chat_id = {chat}.id and o.person_id <> {member}.person_id),
            '') end
        """;

    /// <summary>The other person, if a chat is a direct chat between a member and one other.</summary>
    public static string PartnerSql(string chat, string member) => $"""
        case when {chat}.kind = 'Direct' then
            (select min(o.person_id) from members o
             where o.chat_id = {chat}.id and o.person_id <> {member}.person_id having count(*) = 1) end
        """;

    /// <summary>The names of the deactivated people in a chat, if it is a direct chat.</summary>
    public static string DeactivatedSql(string chat) => $"""
        case when {chat}.kind = 'Direct' then
            (select string_agg(p.name, ', ' order by p.name) from members o join people p on p.id = o.person_id
             where o.chat_id = {chat}.id and p.is_deactivated) end
        """;

    /// <summary>Whether a bot is a member. It goes through the bots, which are few, and not through the members.</summary>
    public static string HasBotsSql(string chatId) => $"""
        exists (select from bots b cross join lateral (select from members where person_id = b.person_id and chat_id = {chatId} offset 0) m)
        """;

    /// <summary>How far everyone but a member has read, if a chat is a direct chat.</summary>
    public static string SeenSql(string chat, string member) => $"""
        case when {chat}.kind = 'Direct'
            then (select min(o.read) from members o where o.chat_id = {chat}.id and o.person_id <> {member}.person_id) end
        """;

    /// <summary>Completes a value of <see cref="TitleSql"/> in the current language. It is empty for a chat with nobody else.</summary>
    public static string TitleOf(string names) => names == "" ? $"{NotesToSelf}" : names;

    /// <summary>A new message cannot land before the head, so only a revision or an expiry changes an older page.</summary>
    public Stamp OlderPageVersion(Stamp before) => before <= ExpiredPages ? Stamp.Later(Revised, Expired) : Revised;

    public ChatId EnsureGroup(Phrase otherwise) => Kind == ChatKind.Direct ? throw Refusal.Invalid(otherwise) : Id;
}
