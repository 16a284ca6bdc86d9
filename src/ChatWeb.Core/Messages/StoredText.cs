using ChatWeb.Core.Accounts;
using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>The fields of a message that search needs.</summary>
internal sealed record StoredText(MessageId Id, string Content, TextFormat Format, string? FileName, NamedPerson[]? Mentions)
{
    public static readonly string Select = $"""
        select id, content, format, (select {StoredFile.NamesSql} where message_id = m.id) as file_name,
            case when content ~ '[@＠]' then {Message.MentionsSql("m.id")} end as mentions
        from messages m where id = any(@ids)
        """;

    public SearchableText Searchable => new(new(Content, Format), Mentions ?? [], FileName);
}
