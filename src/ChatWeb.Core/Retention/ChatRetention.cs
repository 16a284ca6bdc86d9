using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Retention;

/// <summary>What is set for one chat.</summary>
/// <param name="Days">An admin's choice. Null follows the site, and zero keeps the chat for good.</param>
/// <param name="IsHeld">Whether a hold covers all of it.</param>
internal sealed record ChatRetention(ChatId Id, ChatKind Kind, string Name, int? Days, int? ManagerDays, bool IsHeld, bool IsDeleted)
{
    private static readonly string Select = $"""
        select id, kind, {Chat.GroupTitleSql("c")} as name, retention_days as days, manager_retention_days as manager_days,
            {Holds.CoversSql("c")} as is_held, is_deleted
        from chats c
        """;

    public static Task<List<ChatRetention>> All(Transaction transaction) =>
        transaction.List<ChatRetention>($"{Select} where merged_into is null order by id");

    public static async Task<ChatRetention> Read(Transaction transaction, ChatId chat) =>
        await transaction.Find<ChatRetention>($"{Select} where id = @chat", new { chat }) ?? throw Refusal.NoSuchChat();
}
