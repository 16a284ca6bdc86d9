using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;

namespace ChatWeb.Core.Previews;

internal sealed record LinkPreview(int Position, string Url, string Title, string? Description, string Site, bool HasPicture);

internal static class PreviewsPart
{
    public static MessagePart Definition { get; } = new(
        "Previews",
        new("previews", CopiedTo.Backup) { OnMessageDeleted = RowRule.Delete("message_id") },
        """
        select json_agg(v order by position) from (
            select position, address as url, title, description, site, picture is not null as has_picture
            from previews where message_id = m.id and title is not null) v
        """)
    {
        DropUnlinkedSql = "delete from previews where message_id = @id and address <> all(@Urls)",
    };

    extension(Message message)
    {
        public LinkPreview[] Previews => message.Parts.Get<LinkPreview[]>(Definition) ?? [];
    }
}
