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

    public static async Task BumpRevisions(Transaction transaction, List<(long Person, long Chat)> members)
    {
        if (members is [])
            return;
        await transaction.Run("""
            update members set revision = revision + 1 where (person_id, chat_id) in (
                select person_id, chat_id from members join unnest(@people, @chats) asked (person_id, chat_id) using (person_id, chat_id)
                order by person_id, chat_id for no key update of members)
            """, new { people = members.Select(each => each.Person).ToArray(), chats = members.Select(each => each.Chat).ToArray() });
        await People.BumpRevision(transaction, [.. members.Select(each => new PersonId(each.Person)).Distinct()]);
    }

    private static async Task Update(Transaction transaction, PersonId person, ChatId chat, string changes, object? values)
    {
        var parameters = new DynamicParameters(values);
        parameters.AddDynamicParams(new { person, chat });
        await transaction.Run(
            $"update members set {changes} revision = revision + 1 where person_id = @person and chat_id = @chat", parameters);
        await People.BumpRevision(transaction, [person]);
    }
}
