using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Notifications;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

internal sealed class DetailsModel(
    ChatDirectory directory, Groups groups, Members members, People people, ReadMarks marks, Webhooks webhooks,
    Preferences preferences) : FormPage
{
    public Chat Shown { get; private set; } = null!;

    public long MemberCount { get; private set; }

    public Listing<Person> Members { get; private set; } = null!;

    public PeoplePicker Picker { get; private set; } = null!;

    public List<Webhook> Webhooks { get; private set; } = [];

    public string? NewWebhook { get; private set; }

    /// <summary>Null follows the default.</summary>
    public Level? Level { get; private set; }

    public Level DefaultLevel { get; private set; }

    private ChatId Chat => Visit.Chat;

    public Task<IActionResult> OnPostRename(string? name) => Saved(groups.Rename(Me, Chat, name));

    public Task<IActionResult> OnPostMute(bool on) => Saved(marks.SetMuted(Me.Id, Chat, on));

    public Task<IActionResult> OnPostNotify(string? level) =>
        Saved(preferences.SetInChat(Me.Id, Chat, string.IsNullOrEmpty(level) ? null : Preferences.ParseLevel(level)));

    public Task<IActionResult> OnPostArchive(bool on) => Saved(groups.SetArchived(Me, Chat, on));

    public async Task<IActionResult> OnPostAdd() => await people.Get(Request.Form["member"].ToArray()) is { Count: > 0 } picked
        ? await Saved(members.Add(Me, Chat, picked))
        : throw Refusal.Invalid("Tick the people to add.");

    public void OnPostPick() => KeepsTyped = true;

    public Task<IActionResult> OnPostRemove(long id) => Saved(members.Remove(Me, Chat, new(id)));

    public async Task<IActionResult> OnPostLeave()
    {
        await members.Remove(Me, Chat, Me.Id);
        return SeeOther("/");
    }

    public async Task OnPostWebhook(string? bot) => NewWebhook = Request.FullAddress($"/hooks/{await webhooks.Create(Me, Chat, bot)}");

    public Task<IActionResult> OnPostRevoke(long id) => Saved(webhooks.Revoke(Me, Chat, id));

    protected override async Task Load()
    {
        Shown = await directory.Get(Chat);
        var inside = await members.In(Chat);
        MemberCount = inside.Count;
        Members = Listing.Of(inside, member => member.NameAndUsername, Request.Query["q"], Request.PageNumber());
        var everyone = Shown.Kind == ChatKind.Direct ? [] : await people.All();
        Picker = PeoplePicker.Of(Request, everyone.ExceptBy(inside.Select(member => member.Id), person => person.Id));
        Webhooks = await webhooks.In(Chat);
        (Level, DefaultLevel) = (await preferences.InChat(Me.Id, Chat), (await preferences.Of(Me.Id)).Level);
    }
}
