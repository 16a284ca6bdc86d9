using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;

namespace ChatWeb.Core.Reactions;

internal static class ReactionsPart
{
    public static MessagePart Definition { get; } = new(
        "Reactions",
        new("reactions", CopiedTo.BackupAndExport)
        {
            OnMessageDeleted = RowRule.Delete("message_id"),
            OnPersonErased = RowRule.Keep("They count as content."),
            OnContentErased = RowRule.Delete("person_id"),
            OnPeopleMerged = RowRule.MoveUnlessPresent("person_id", "message_id", "emoji"),
        },
        $"""
        select json_agg(json_build_object('emoji', emoji, 'people', ids, 'names', array(
            select (select name from people where id = listed) from unnest(ids[:{Reaction.MaxListed}]) listed)) order by first, emoji)
        from (
            select emoji, array_agg(person_id order by created, person_id) as ids, min(created) as first
            from reactions where message_id = m.id group by emoji) r
        """)
    {
        ChatsShowingPersonSql = "select m.chat_id from reactions r join messages m on m.id = r.message_id where r.person_id = @person",
        Export = (message, ids) => new
        {
            reactions = message.Reactions.Select(reaction => new
            {
                name = Emoji.NameOf(reaction.Emoji),
                users = reaction.People.Select(person => ids.People[person]),
                count = reaction.People.Length,
            }),
        },
    };

    extension(Message message)
    {
        public Reaction[] Reactions => message.Parts.Get<Reaction[]>(Definition) ?? [];
    }
}
