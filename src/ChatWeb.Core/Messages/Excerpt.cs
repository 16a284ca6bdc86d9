using ChatWeb.Core.Accounts;
using ChatWeb.Core.Files;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>The start of a message, for a quote or a chat list. It is cut after reading, since a mark may close only at the end.</summary>
/// <param name="standIn">What is shown for a message with no text. Readers of several languages share an excerpt.</param>
internal sealed class Excerpt(MessageId id, string senderName, List<TextRun> line, Phrase? standIn)
{
    /// <summary>SQL for the <see cref="Source"/> of a message.</summary>
    public static string JsonSql(string message) => $"""
        json_build_object(
            'id', {message}.id, 'sender_name', (select name from people where id = {message}.sender_id),
            'content', {message}.content, 'format', {message}.format, 'deleted', {message}.deleted,
            'file_name', (select {StoredFile.NamesSql} where message_id = {message}.id),
            'mentions', {Message.MentionsSql($"{message}.id")})
        """;

    private const int MaxLength = 120;

    public MessageId Id => id;

    public string SenderName => senderName;

    public IReadOnlyList<TextRun> Line => standIn is null ? line : [new($"{standIn}")];

    public sealed record Source(
        MessageId Id, string SenderName, string Content, TextFormat Format, bool Deleted, string? FileName, NamedPerson[] Mentions)
    {
        public Excerpt Cut(int maxLength = MaxLength)
        {
            var text = new MessageText(Content, Format).Plain(Mentions);
            var line = TextRun.Shorten(text.TrueForAll(run => run.IsBlank) ? [new(FileName ?? Content)] : text, maxLength);
            return new(Id, SenderName, line, Deleted ? Message.Tombstone : FileName is null && Content == "" ? Message.OnlyShared : null);
        }
    }
}
