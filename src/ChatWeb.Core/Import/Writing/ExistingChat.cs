using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Writing;

/// <summary>A stored chat that an export tells of.</summary>
/// <param name="HasOwnTopic">Whether its topic was changed here.</param>
internal sealed record ExistingChat(
    ChatId Id, ChatKind Kind, string Name, bool Archived, bool HasManagers, string Topic, bool HasOwnTopic, bool IsDeleted)
{
    private const string Select = """
        select id, kind, name, archived, has_managers, topic, topic <> coalesce(imported_topic, '') as has_own_topic, is_deleted
        from chats c
        """;

    /// <param name="key">Set for a direct chat, which is known by its people too.</param>
    public static async Task<ExistingChat?> Find(Database database, SourceChat source, string? key)
    {
        var found = await database.Find<ExistingChat>(
            $"{Select} where source_id in (@Id, @UnlistedId) or direct_key = @key order by source_id = @Id desc nulls last",
            new { source.Id, source.UnlistedId, key });
        return found is null && source.PossibleMatch is var (id, times)
            && await database.Find<ExistingChat>($"{Select} where source_id = @id", new { id }) is { } match
            && (await ExistingMessage.In(database, match.Id, await times())).Count > 0
                ? match
                : found;
    }
}
