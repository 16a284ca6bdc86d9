using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Inbox;

/// <summary>Reads and changes a person's <see cref="ChatListLayout"/>.</summary>
internal sealed class ChatListLayouts(Database database)
{
    public const int MaxSections = 30;

    private const string SectionsSql = """
        select id, name, array(select chat_id from section_chats where section_id = s.id order by chat_id) as chats
        from chat_sections s where person_id = @person order by position, id
        """;

    public async Task<ChatListLayout> Of(PersonId person) =>
        (await database.Find<ChatListLayout>(
            "select is_by_name, is_compact, folded from list_settings where person_id = @person", new { person }) ?? ChatListLayout.Default)
        with
        { Sections = await database.List<ChatSection>(SectionsSql, new { person }) };

    public Task SetLook(PersonId person, bool isByName, bool isCompact) => Change(person, (transaction, _) => transaction.Run(
        "update list_settings set is_by_name = @isByName, is_compact = @isCompact where person_id = @person",
        new { person, isByName, isCompact }));

    /// <param name="key">Of a section, or of a part that every list has.</param>
    public Task SetFolded(PersonId person, string? key, bool on) => Change(person, (transaction, sections) =>
        key is ChatListLayout.Favourites or ChatListLayout.Others || sections.Exists(section => section.Key == key)
            ? transaction.Run("""
                update list_settings set folded = array_remove(folded, @key) || array(select @key where @on) where person_id = @person
                """, new { person, key, on })
            : throw NoSuchSection());

    /// <param name="chat">One to move into it.</param>
    public Task Add(PersonId person, string? input, ChatId? chat = null) => Change(person, async (transaction, sections) =>
    {
        if (sections.Count >= MaxSections)
            throw Refusal.Invalid(Phrase.Plural(MaxSections, "You can have at most {0} section.", "You can have at most {0} sections."));
        var id = await transaction.Find<long>("""
            insert into chat_sections (person_id, name, position)
            select @person, @name, coalesce(max(position), 0) + 1 from chat_sections where person_id = @person returning id
            """, new { person, name = FreeName(input, sections) });
        if (chat is { } moved)
            await Place(transaction, person, moved, id);
    }, chat);

    public Task Rename(PersonId person, long id, string? input) => Change(person, (transaction, sections) => transaction.Run(
        "update chat_sections set name = @name where id = @id", new { id, name = FreeName(input, sections.Except([Find(sections, id)])) }));

    /// <param name="index">Its new place, from zero. A repeated request therefore moves it no further.</param>
    public Task Reorder(PersonId person, long id, int index) => Change(person, (transaction, sections) =>
    {
        var moved = Find(sections, id);
        sections.Remove(moved);
        sections.Insert(Math.Clamp(index, 0, sections.Count), moved);
        return transaction.Run(
            "update chat_sections s set position = n from unnest(@ids) with ordinality o (id, n) where s.id = o.id",
            new { ids = sections.Select(section => section.Id).ToArray() });
    });

    /// <summary>Its chats go back among the others.</summary>
    public Task Delete(PersonId person, long id) => Change(person, (transaction, _) => transaction.Run("""
        delete from chat_sections where id = @id and person_id = @person;
        update list_settings set folded = array_remove(folded, @id::text) where person_id = @person
        """, new { person, id }));

    /// <summary>A favourite shows on top, so a chat that is moved stops being one.</summary>
    /// <param name="section">Null for the other chats.</param>
    public Task Move(PersonId person, ChatId chat, long? section) => Change(
        person, (transaction, sections) => Place(transaction, person, chat, section is { } id ? Find(sections, id).Id : null), chat);

    private static Task<int> Place(Transaction transaction, PersonId person, ChatId chat, long? section) => transaction.Run("""
        delete from section_chats where person_id = @person and chat_id = @chat;
        insert into section_chats
        select person_id, chat_id, @section from members where person_id = @person and chat_id = @chat and @section::bigint is not null
        """, new { person, chat, section });

    private static string FreeName(string? input, IEnumerable<ChatSection> others)
    {
        var name = UserInput.Name(input, "A section's name");
        return others.Select(other => other.Name).Concat(ChatListLayout.BuiltIn).Select(TextFolding.Fold).Contains(TextFolding.Fold(name))
            ? throw Refusal.Conflict($"You already have a section named '{name}'.")
            : name;
    }

    private static ChatSection Find(List<ChatSection> sections, long id) =>
        sections.Find(section => section.Id == id) ?? throw NoSuchSection();

    private static Refusal NoSuchSection() => Refusal.NotFound("You have no such section. It may have been deleted on another device.");

    /// <summary>The person's row is locked first, so their changes take turns. A membership is always locked before its person.</summary>
    private Task Change(PersonId person, Func<Transaction, List<ChatSection>, Task> change, ChatId? moved = null) =>
        database.InTransaction(async transaction =>
        {
            if (moved is { } chat)
                await MemberState.Set(transaction, person, chat, "is_favourite = false", new { });
            await People.BumpRevision(transaction, [person]);
            await transaction.Run("""
                update people set list_revision = list_revision + 1 where id = @person;
                insert into list_settings (person_id) values (@person) on conflict do nothing
                """, new { person });
            await change(transaction, await transaction.List<ChatSection>(SectionsSql, new { person }));
        });
}
