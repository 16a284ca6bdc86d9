namespace ChatWeb.Core.Chats.Unread;

/// <summary>
/// SQL for unread messages. A member has a read mark in each chat and each thread. Everything up to its <c>read</c> stamp is read, and so
/// is everything in its <c>read_ranges</c>.
/// </summary>
internal static class UnreadSql
{
    /// <summary>No count of unread messages looks further back than this.</summary>
    public const int MaxCounted = 2000;

    /// <summary>Whether a message can be unread. An imported one can only if its export told how far each member had read.</summary>
    public const string MayBeUnread = "(not imported or has_read_marks)";

    /// <summary>The chat's unread messages, the member's own among them.</summary>
    public static readonly string InChat =
        $"messages where chat_id = c.id and {IsPast("me", "created")} and not deleted and {MayBeUnread} and placement <> 'Thread'";

    /// <summary>The thread's unread replies from others. One that was also sent to the chat can be read in either place.</summary>
    public static readonly string InThread = $"""
        messages where thread_id = t.thread_id and {IsPast("t", "created")} and sender_id <> t.person_id and not deleted and {MayBeUnread}
            and (placement = 'Thread' or placement = 'Both' and {IsPast("me", "created")}) and (not t.is_once or created <= t.latest)
        """;

    /// <summary>The unread mentions of the member that show only in the chat's threads.</summary>
    public static readonly string ThreadMentions = $"""
        mentions n cross join lateral (select * from messages where id = n.message_id offset 0) m
        join thread_marks t on t.thread_id = m.thread_id and t.person_id = n.person_id and t.follows
        where n.person_id = me.person_id and n.chat_id = c.id and {IsPast("t", "n.created")}
            and n.created > (select min(read) from thread_marks
                where person_id = me.person_id and chat_id = c.id and follows and latest > read)
            and m.placement = 'Thread' and {MayBeUnread} and m.sender_id <> me.person_id
        """;

    /// <summary>The messages that mention someone or have one of their keywords, as a table.</summary>
    public const string MentionsAndKeywords = """
        (select person_id, chat_id, created, message_id from mentions
         union all select person_id, chat_id, created, message_id from keyword_hits)
        """;

    /// <summary>The member's unread keyword hits in the chat itself.</summary>
    public static readonly string KeywordHits =
        $"keyword_hits k where k.person_id = me.person_id and k.chat_id = c.id and {IsPast("me", "k.created")} and k.thread_id is null";

    /// <summary>Those in the chat's threads that the member follows.</summary>
    public static readonly string ThreadKeywordHits = $"""
        thread_marks t cross join lateral (
            select * from keyword_hits where person_id = t.person_id and chat_id = t.chat_id and thread_id = t.thread_id
                and {IsPast("t", "created")} and created <= t.latest offset 0) k
        where t.person_id = me.person_id and t.chat_id = c.id and t.follows and t.latest > t.read
        """;

    /// <summary>SQL for whether a stamp is unread, according to a read mark.</summary>
    public static string IsPast(string mark, string stamp) => $"({stamp} > {mark}.read and not {mark}.read_ranges @> {stamp})";

    /// <summary>SQL for whether a multirange contains any unread stamp.</summary>
    public static string IsAnyPast(string mark, string stamps) => $"({stamps} - {mark}.read_ranges) && int8range({mark}.read, null, '()')";

    /// <summary>A SQL assignment that adds to a read mark all that another one on the same messages has read.</summary>
    public static string Unite(string mark, string other) => $"""
        read = greatest({mark}.read, {other}.read),
        read_ranges = ({mark}.read_ranges + {other}.read_ranges)
            * int8multirange(int8range(greatest({mark}.read, {other}.read), null, '()'))
        """;

    /// <summary>A SQL assignment that takes a multirange of stamps out of a read mark.</summary>
    public static string MarkUnread(string mark, string stamps) => $"""
        read = least({mark}.read, lower({stamps}) - 1),
        read_ranges = ({mark}.read_ranges + int8multirange(int8range(least({mark}.read + 1, lower({stamps})), {mark}.read + 1))) - {stamps}
        """;

    /// <summary>
    /// A SQL assignment that adds a multirange of stamps to a read mark. Gaps without an unread message are closed, which moves the mark
    /// forward and keeps the number of ranges small.
    /// </summary>
    /// <param name="unread">The messages that count for this mark.</param>
    public static string MarkRead(string mark, string stamps, string unread) => $"""
        (read, read_ranges) = (
            select first - 1, int8multirange(int8range(first, beyond)) - coalesce(gaps, int8multirange())
            from (select {mark}.read_ranges + {stamps} as ranges) added
            cross join lateral (select greatest(upper(ranges), {mark}.read + 1) as beyond) span
            cross join lateral (
                select range_agg(gap) as gaps, coalesce(min(lower(gap)), beyond) as first
                from unnest(int8multirange(int8range({mark}.read + 1, beyond)) - ranges) gap
                where exists (select from {unread} and created >= lower(gap) and created < upper(gap) offset 0)) kept)
        """;
}
