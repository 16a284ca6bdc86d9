using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>
/// State that only one member sees, such as a favourite. A change increments their revision, and leaves the chat's head alone.
/// </summary>
internal static class MemberState
{
    /// <param name="change">SQL for what to set in their membership.</param>
    public static Task Set(Transaction transaction, PersonId person, ChatId chat, string change, object values) =>
        Update(transaction, person, chat, $"{change},", values);

    /// <summary>For per-member state that is stored in another table.</summary>
    public static Task BumpRevision(Transaction transaction, PersonId person, ChatId chat) => Update(transaction, person, chat, "", null);

    private static async Task Update(Transaction transaction, PersonId person, ChatId chat, string changes, object? values)
    {
        var parameters = new DynamicParameters(values);
        parameters.AddDynamicParams(new { person, chat });
        await transaction.Run(
            $"update members set {changes} revision = revision + 1 where person_id = @person and chat_id = @chat", parameters);
        await People.BumpRevision(transaction, [person]);
    }
}
