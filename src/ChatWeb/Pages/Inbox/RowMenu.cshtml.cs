using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Webhooks;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Details;
using Htmx;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Inbox;

/// <summary>What a person does with one chat of their list.</summary>
internal sealed class RowMenuModel(
    ChatListPreferences preferences, ChatListLayouts layouts, ChatList chatList, ChatDirectory directory, ReadMarks marks, Members members,
    MemberListCache memberLists, IncomingWebhooks webhooks) : SitePage
{
    /// <summary>The event on which a page fetches its chat list again.</summary>
    public const string ListChanged = "rearranged";

    public ChatRow Row { get; private set; } = null!;

    public ChatListLayout Arrangement { get; private set; } = null!;

    /// <summary>Null for a direct chat.</summary>
    public LeaveWarning? Leaving { get; private set; }

    public bool IsOpenInBrowser => Request.CurrentUrl() is { } url
        && new PathString(url.AbsolutePath).StartsWithSegments($"{Request.PathBase}/chats/{Current.Chat}");

    public async Task OnGet()
    {
        Row = (await chatList.Of([(Me.Id, Current.Chat)])).SingleOrDefault()?.Row ?? throw Refusal.NoSuchChat();
        Arrangement = await layouts.Of(Me.Id);
        if (await directory.Get(Current.Chat) is { Kind: not ChatKind.Direct } group)
            Leaving = LeaveWarning.For(Me, group, await memberLists.Of(group), await webhooks.In(group.Id));
    }

    public Task<IActionResult> OnPostFavourite(bool on) => Stay(preferences.SetFavourite(Me.Id, Current.Chat, on));

    public Task<IActionResult> OnPostRead() => Stay(preferences.ReadAll(Me.Id, only: Current.Chat));

    public Task<IActionResult> OnPostMute(bool on) => Stay(marks.SetMuted(Me.Id, Current.Chat, on));

    public Task<IActionResult> OnPostMove(long? section) => Stay(layouts.Move(Me.Id, Current.Chat, section));

    public async Task<IActionResult> OnPostHide() => await Finish(preferences.Hide(Me.Id, await directory.Get(Current.Chat)), "/");

    public Task<IActionResult> OnPostLeave() => Finish(members.Remove(Me, Current.Chat, Me.Id, LeaveWarning.Shown(Request)), "/");

    // Without script, opening the chat would read it. So what was started from the list ends there.
    private Task<IActionResult> Stay(Task change) =>
        Finish(change, Request.Query.ContainsKey("list") ? "/chats" : $"/chats/{Current.Chat}");

    private async Task<IActionResult> Finish(Task change, string path)
    {
        await change;
        if (!Request.IsHtmxNonBoosted())
            return SeeOther(path);
        Response.Htmx(headers => headers.WithTrigger(ListChanged));
        return new NoContentResult();
    }
}
