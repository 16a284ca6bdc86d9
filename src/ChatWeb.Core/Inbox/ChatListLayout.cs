using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Inbox;

/// <summary>A part of the chat list that a person has named.</summary>
internal sealed record ChatSection(long Id, string Name, long[] Chats)
{
    public string Key => $"{Id}";
}

/// <summary>How one person's chat list is arranged. chat/inbox.js applies the same rules to rows that arrive later.</summary>
/// <param name="Folded">The keys of the parts that show only their heading.</param>
internal sealed record ChatListLayout(bool IsByName, bool IsCompact, string[] Folded)
{
    public const string Favourites = "favourites";
    public const string Others = "chats";
    public const string Archived = "archived";

    /// <summary>The keys of the parts that every list has, which are also their names.</summary>
    public static string[] BuiltIn { get; } = [Favourites, Others, Archived];

    public static ChatListLayout Default { get; } = new(IsByName: false, IsCompact: false, []);

    public IReadOnlyList<ChatSection> Sections { get; init; } = [];

    private Dictionary<long, ChatSection> SectionsByChat =>
        field ??= Sections.SelectMany(section => section.Chats, (section, chat) => (chat, section)).ToDictionary();

    public ChatSection? SectionOf(ChatId chat) => SectionsByChat.GetValueOrDefault(chat.Value);

    /// <summary>The key of the part that a row shows in.</summary>
    public string PartOf(ChatRow row) => row.IsFoldedAway ? Archived : row.IsFavourite ? Favourites : SectionOf(row.Id)?.Key ?? Others;

    public IEnumerable<T> Sort<T>(IEnumerable<T> items, Func<T, ChatRow> row) =>
        items.OrderBy(item => IsByName ? row(item).Title : "", Language.Current.NameOrder).ThenByDescending(item => row(item).Rank);
}
