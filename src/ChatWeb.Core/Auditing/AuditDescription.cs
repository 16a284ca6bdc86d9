using System.Text.RegularExpressions;

namespace ChatWeb.Core.Auditing;

/// <summary>All that a page needs to describe an audit entry or a system message, with the names that people have now.</summary>
/// <param name="Variant">Null in rows from version 1.1.</param>
/// <param name="Chat">Null inside that chat. Empty for a direct chat, which has no name.</param>
internal sealed partial record AuditDescription(
    AuditAction Action, string? Variant, Dictionary<string, string> Args, string? Actor, string? Subject, string? Chat)
{
    /// <summary>The columns up to <see cref="Subject"/>, for a row of the table audit or chat_events.</summary>
    public static string Columns(string row) => $"""
        {row}.deed as action, {row}.variant, coalesce({row}.args, jsonb_build_object('detail', {row}.detail, 'name', {row}.detail)) as args,
        (select name from people where id = {row}.actor_id) as actor, (select name from people where id = {row}.subject_id) as subject
        """;

    /// <summary>Its sentence, as literal text and placeholders such as {actor}.</summary>
    public string[] Parts => Placeholder().Split(AuditSentences.Of(Action, Variant));

    /// <summary>For a mail or a terminal. Only for an entry without an actor or a chat.</summary>
    public string PlainText => string.Concat(Parts.Select(part => part switch
    {
        "{subject}" => Subject,
        ['{', .. var name, '}'] => Args.GetValueOrDefault(name),
        _ => part,
    }));

    [GeneratedRegex(@"(\{\w+\})")]
    private static partial Regex Placeholder();
}
