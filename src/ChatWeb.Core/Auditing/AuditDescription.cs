using System.Text.RegularExpressions;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Auditing;

/// <summary>All that a page needs to describe an audit entry or a system message, with the names that people have now.</summary>
/// <param name="Variant">Null in rows from version 1.1.</param>
/// <param name="Chat">Null inside that chat. Empty for a direct chat, which has no name.</param>
/// <param name="DeletedGroup">Set if the chat is a group that was deleted, and has lost its name.</param>
internal sealed partial record AuditDescription(
    AuditAction Action, string? Variant, Dictionary<string, string> Args, string? Actor, string? Subject, string? Chat,
    ChatId? DeletedGroup = null)
{
    /// <summary>The columns up to <see cref="Subject"/>, for a row of the table audit or chat_events.</summary>
    public static string Columns(string row) => $"""
        {row}.deed as action, {row}.variant, coalesce({row}.args, jsonb_build_object('detail', {row}.detail, 'name', {row}.detail)) as args,
        (select name from people where id = {row}.actor_id) as actor, (select name from people where id = {row}.subject_id) as subject
        """;

    /// <summary>Its sentence, as literal text and placeholders such as {actor}.</summary>
    public string[] Parts => Placeholder().Split(AuditSentences.Of(Action, Variant));

    public string PlainText => string.Concat(Parts.Select(part => ValueOf(part) ?? part));

    /// <returns>Null unless the part is a placeholder.</returns>
    public string? ValueOf(string part) => part switch
    {
        "{actor}" => Actor ?? (Variant == AuditSentences.ByLdap ? "The LDAP sync" : "The command line"),
        "{subject}" => Subject ?? "",
        "{chat}" => DeletedGroup is { } id ? $"group no. {id}" : Chat switch { null => "this group", "" => "a direct chat", _ => Chat },
        ['{', .. var name, '}'] => Args.GetValueOrDefault(name, ""),
        _ => null,
    };

    [GeneratedRegex(@"(\{\w+\})")]
    private static partial Regex Placeholder();
}
