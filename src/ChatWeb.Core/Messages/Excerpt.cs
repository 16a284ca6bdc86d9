using ChatWeb.Core.Accounts;
using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>The start of a message, for a quote or a chat list. It is cut after reading, since a mark may close only at the end.</summary>
internal sealed class Excerpt(MessageId id, string senderName, List<TextRun> line)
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

    public IReadOnlyList<TextRun> Line => line;

    public sealed record Source(
        MessageId Id, string SenderName, string Content, TextFormat Format, bool Deleted, string? FileName, NamedPerson[] Mentions)
    {
        /// <summary>What stands in for a missing text is in the current language.</summary>
        public Excerpt Cut(int maxLength = MaxLength)
        {
            var text = Deleted ? [new($"{Message.Tombstone}")] : new MessageText(Content, Format).Plain(Mentions);
            var otherwise = FileName ?? (Content == "" ? $"{Message.OnlyShared}" : Content);
            return new(Id, SenderName, TextRun.Shorten(text.TrueForAll(run => run.IsBlank) ? [new(otherwise)] : text, maxLength));
        }
    }
}
