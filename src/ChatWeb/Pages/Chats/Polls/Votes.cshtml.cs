using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Polls;
using ChatWeb.Pages.Chats.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Polls;

[AllowNonMemberReads]
internal sealed class VotesModel(PollVotes votes, Timeline timeline) : MessagePage
{
    public Poll Poll { get; private set; } = null!;

    public List<long> Own { get; private set; } = [];

    public ILookup<long, string> Voters { get; private set; } = null!;

    public string MessagePath => $"/chats/{Current.Chat}/messages/{Id}";

    public async Task OnGet() =>
        (Poll, Own, Voters) = (PollVotes.Of(await timeline.Get(Current.Chat, Id)), await votes.Own(Me.Id, Id), await votes.Voters(Id));

    /// <summary>Without script, only this page can show a person their own vote.</summary>
    [RouteKind(RouteKind.Reaction)]
    public async Task<IActionResult> OnPost(long option = -1)
    {
        await votes.Toggle(Me, Current.Chat, Id, option);
        return IsFromOpenChat ? Respond(await timeline.Get(Current.Chat, Id)) : SeeOther($"{MessagePath}/votes");
    }

    public async Task<IActionResult> OnPostClose()
    {
        await votes.Close(Me, Current.Chat, Id);
        return Respond(await timeline.Get(Current.Chat, Id));
    }
}
