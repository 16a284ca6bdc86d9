using ChatWeb.Core.Accounts;

namespace ChatWeb.Core.Messages;

/// <summary>The start of a message, for a quote or a chat list.</summary>
/// <param name="Mentions">The people it mentions, kept as JSON text so that equal excerpts compare equal.</param>
internal sealed record Excerpt(MessageId Id, string SenderName, string Content, bool Deleted, string? FileName, string? Mentions)
{
    private const int Characters = 120;

    /// <summary>SQL for the excerpt of message <c>e</c>.</summary>
    public const string Json = """
        json_build_object(
            'id', e.id, 'sender_name', (select name from people where id = e.sender_id),
            'content', left(e.content, 1500), 'deleted', e.deleted,
            'file_name', (select name from files where message_id = e.id),
            'mentions', (select json_agg(json_build_object('Id', p.id, 'Username', p.username, 'Name', p.name))::text
                         from mentions n join people p on p.id = n.person_id where n.message_id = e.id))
        """;

    public string Line()
    {
        var mentioned = System.Text.Json.JsonSerializer.Deserialize<Named[]>(Mentions ?? "[]")!;
        var text = MessageText.Plain(Content, mentioned);
        return Deleted
            ? "This message was deleted."
            : TypedText.Shorten(string.IsNullOrWhiteSpace(text) ? FileName ?? Content : text, Characters);
    }
}
