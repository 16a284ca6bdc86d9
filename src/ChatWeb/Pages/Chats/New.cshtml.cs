using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Primitives;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

internal sealed class NewModel(People people, ContactCache contacts, ChatCreator chatCreator) : FormPage
{
    public PeoplePicker Picker { get; private set; } = null!;

    [ChangesNothing]
    [ShowsNoRefusal]
    public void OnPostPick() => KeepsPosted = true;

    [RouteKind(RouteKind.NewChat)]
    public async Task<IActionResult> OnPost(string? kind, string? name)
    {
        var others = await people.Get(Request.Form["member"].ToArray(), Me);
        var chat = await (kind switch
        {
            nameof(ChatKind.Direct) => chatCreator.GetOrCreateDirect(Me, others),
            nameof(ChatKind.Private) => chatCreator.CreateGroup(Me, ChatKind.Private, name, others, hasManagers: true),
            nameof(ChatKind.Open) => chatCreator.CreateGroup(Me, ChatKind.Open, name, others, hasManagers: true, needsFreeName: true),
            _ => throw Refusal.Invalid("Choose a kind of chat: Direct, Private or Open."),
        });
        return SeeOther($"/chats/{chat}");
    }

    protected override async Task Load()
    {
        var me = Me.Id;
        Picker = PeoplePicker.Of(Request, (await contacts.OfferedTo(Me)).Where(person => person.Id != me));
    }
}
