using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Auditing;

/// <summary>All that a page needs to describe an audit entry or a system message, with the names that people have now.</summary>
/// <param name="Variant">Null in rows from version 1.1.</param>
/// <param name="Chat">Null inside that chat. Empty for a direct chat, which has no name.</param>
/// <param name="DeletedGroup">Set if the chat is a group that was deleted, and has lost its name.</param>
internal sealed record AuditDescription(
    AuditAction Action, string? Variant, Dictionary<string, string> Args, string? Actor, string? Subject, string? Chat,
    ChatId? DeletedGroup = null)
{
    /// <summary>The columns up to <see cref="Subject"/>, for a row of the table audit or chat_events.</summary>
    public static string Columns(string row) => $"""
        {row}.deed as action, {row}.variant, coalesce({row}.args, jsonb_build_object('detail', {row}.detail, 'name', {row}.detail)) as args,
        (select name from people where id = {row}.actor_id) as actor, (select name from people where id = {row}.subject_id) as subject
        """;

    public Phrase Sentence => new AuditSentences(this).Choose();

    /// <summary>In English, for files and the command line.</summary>
    public string PlainText => Sentence.English;

    public Phrase ChatName => this switch
    {
        { DeletedGroup: { } id } => $"group no. {id.Value}",
        { Chat: null } => "this group",
        { Chat: "" } => "a direct chat",
        _ => Phrase.Verbatim(Chat),
    };
}
