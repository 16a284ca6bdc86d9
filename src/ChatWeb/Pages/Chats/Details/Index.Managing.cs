using ChatWeb.Access;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Details;

// What only those who manage the chat can do. The core refuses anyone else.
internal sealed partial class DetailsModel
{
    public string? NewWebhook { get; private set; }

    public bool MayRestrict => MayManage && Managers.MayRestrict(Me, Shown);

    public Phrase? WebhookWarning(Func<PersonId, bool> losesRight) => LeaveWarning.OfWebhooks(Webhooks, losesRight);

    public Task<IActionResult> OnPostRename(string? name) => Saved(settings.Rename(Me, Chat, name));

    public Task<IActionResult> OnPostTopic(string? topic) => Saved(settings.SetTopic(Me, Chat, topic));

    public Task<IActionResult> OnPostEmoji(string? emoji) => Saved(settings.SetEmoji(Me, Chat, emoji?.Trim() switch
    {
        null or "" => "",
        var glyph when Emoji.IsGlyph(glyph) => glyph,
        var name => Emoji.Named(name.Trim(':').ToLowerInvariant())
            ?? throw Refusal.Invalid("Give one emoji, such as 🚀, or its name, such as rocket. For a custom emoji, upload its picture."),
    }));

    [RouteKind(RouteKind.Picture)]
    public Task<IActionResult> OnPostPicture() => Saved(incoming.Receive(HttpContext, picture => settings.SetPicture(Me, Chat, picture)));

    public Task<IActionResult> OnPostArchive(bool on) => Saved(settings.SetArchived(Me, Chat, on));

    public Task<IActionResult> OnPostPrivate() => Saved(settings.MakePrivate(Me, Chat));

    public Task<IActionResult> OnPostReadOnly(bool on) => Saved(settings.SetReadOnly(Me, Chat, on));

    public Task<IActionResult> OnPostMentionAll(bool on) => Saved(settings.SetOnlyManagersMentionAll(Me, Chat, on));

    public Task<IActionResult> OnPostRemove(long id) => Saved(members.Remove(Me, Chat, new PersonId(id), WarnedOf));

    public Task<IActionResult> OnPostPromote(long id) => Saved(managers.Add(Me, Chat, new PersonId(id), WarnedOf));

    public Task<IActionResult> OnPostDemote(long id) => Saved(managers.Remove(Me, Chat, new PersonId(id)));

    public Task<IActionResult> OnPostShare() => Saved(managers.LetAllManage(Me, Chat));

    public async Task OnPostWebhook(string? bot) => NewWebhook = Request.AbsoluteUrl($"/hooks/{await webhooks.Create(Me, Chat, bot)}");

    public Task<IActionResult> OnPostKeep(long id) => SavedIfFound(webhooks.KeepOrRevoke(Me, Chat, id, keep: true));

    public Task<IActionResult> OnPostRevoke(long id) => Saved(webhooks.KeepOrRevoke(Me, Chat, id, keep: false));
}
