using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

internal sealed class DetailsModel(
    ChatDirectory directory, Groups groups, Members members, People people, ReadMarks marks, Webhooks webhooks) : FormPage
{
    public Chat Shown { get; private set; } = null!;

    public ChatHeading Heading { get; private set; } = null!;

    public List<Person> Members { get; private set; } = [];

    public List<Person> Others { get; private set; } = [];

    public List<Webhook> Webhooks { get; private set; } = [];

    public string? NewWebhook { get; private set; }

    private ChatId Chat => Visit.Chat;

    public Task<IActionResult> OnPostRename(string? name) => Saved(groups.Rename(Me, Chat, name));

    public Task<IActionResult> OnPostMute(bool on) => Saved(marks.SetMuted(Me.Id, Chat, on));

    public Task<IActionResult> OnPostArchive(bool on) => Saved(groups.SetArchived(Me, Chat, on));

    public async Task<IActionResult> OnPostAdd() => await Saved(members.Add(Me, Chat, await people.Get(Request.Form["member"].ToArray())));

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
        Heading = await directory.Heading(Me.Id, Chat);
        Members = await members.In(Chat);
        var active = (await people.All()).Where(person => !person.IsDeactivated);
        Others = [.. active.ExceptBy(Members.Select(member => member.Id), person => person.Id)];
        Webhooks = await webhooks.In(Chat);
    }
}
