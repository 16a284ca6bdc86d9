using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Data;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Retention;
using ChatWeb.Core.Webhooks;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Details;

internal sealed partial class DetailsModel(
    ChatDirectory directory, GroupSettings settings, Members members, Managers managers, People people, ReadMarks marks,
    IncomingWebhooks webhooks, NotificationPreferences preferences, MemberListCache memberLists, IncomingPictures incoming,
    ChatRetentionEditor retention) : FormPage
{
    public Chat Shown { get; private set; } = null!;

    public bool MayManage { get; private set; }

    /// <summary>Managers first.</summary>
    public List<Contact> Everyone { get; private set; } = [];

    public HashSet<PersonId> ManagerIds { get; private set; } = [];

    public PagedList<Contact> Members { get; private set; } = null!;

    public PeoplePicker Picker { get; private set; } = null!;

    public List<Webhook> Webhooks { get; private set; } = [];

    /// <summary>Null follows the default.</summary>
    public NotificationLevel? Level { get; private set; }

    public NotificationLevel DefaultLevel { get; private set; }

    public LeaveWarning Leaving { get; private set; } = null!;

    public RetentionOfChat Retention { get; private set; } = null!;

    private ChatId Chat => Current.Chat;

    private Consequence? WarnedOf => LeaveWarning.Shown(Request);

    /// <summary>A handler's URL, with the consequence that the page showed. The handler refuses if that has changed.</summary>
    public string Action(string handler, Consequence shown) => $"?{WarnedKey}={shown}&{Action(handler)[1..]}";

    public Task<IActionResult> OnPostMute(bool on) => Saved(marks.SetMuted(Me.Id, Chat, on));

    public Task<IActionResult> OnPostNotify(string? level) =>
        Saved(preferences.SetInChat(Me.Id, Chat, string.IsNullOrEmpty(level) ? null : NotificationPreferences.ParseLevel(level)));

    public async Task<IActionResult> OnPostAdd() => await people.Get(Request.Form["member"].ToArray(), Me) is { Count: > 0 } picked
        ? await Saved(members.Add(Me, Chat, picked))
        : throw Refusal.Invalid("Tick the people to add.");

    [ChangesNothing]
    [ShowsNoRefusal]
    public void OnPostPick() => KeepsPosted = true;

    public async Task<IActionResult> OnPostLeave()
    {
        await members.Remove(Me, Chat, Me.Id, WarnedOf);
        return SeeOther("/");
    }

    protected override async Task Load()
    {
        (Shown, MayManage) = (await directory.Get(Chat), (await directory.Heading(Me.Id, Chat, counts: false)).MayManage);
        var memberList = await memberLists.Of(Shown);
        (Everyone, ManagerIds) = (memberList.ManagersFirst, memberList.Managers);
        Members = PagedList.OfFolded(Everyone, member => member.Folded, Request.Query["q"], Request.PageNumber());
        Picker = PeoplePicker.Of(Request, Shown.Kind == ChatKind.Direct || Me.IsGuest ? [] : memberList.NonMembers);
        Webhooks = MayManage ? await webhooks.In(Chat) : [];
        (Leaving, Retention) = (LeaveWarning.For(Me, Shown, memberList, Webhooks), await retention.Read(Me, Chat));
        (Level, DefaultLevel) = (await preferences.InChat(Me.Id, Chat), (await preferences.Of(Me.Id)).Level);
    }
}
