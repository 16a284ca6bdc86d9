using ChatWeb.Core.Inbox;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Api;

/// <summary>Chats as the API gives them to one member.</summary>
internal sealed class ChatDescriptions(ChatList chatList, Timeline timeline)
{
    private const int MaxUnread = 1000;

    public async Task<IEnumerable<ChatJson>> Of(PersonId person) => await Describe(await chatList.Of(person, MaxUnread));

    public async Task<ChatJson> Of(PersonId person, ChatId chat) =>
        (await Describe((await chatList.Of([(person, chat)], MaxUnread)).ConvertAll(each => each.Row))).SingleOrDefault()
        ?? throw Refusal.NoSuchChat();

    private async Task<IEnumerable<ChatJson>> Describe(List<ChatRow> rows)
    {
        var last = (await timeline.Get(rows.Select(row => row.Last?.Id).OfType<MessageId>())).ToDictionary(message => message.ChatId);
        return rows.Select(row => ChatJson.Of(row, last.GetValueOrDefault(row.Id)));
    }
}
