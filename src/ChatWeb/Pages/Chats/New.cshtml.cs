using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

internal sealed class NewModel(People people, Groups groups) : FormPage
{
    public List<Person> Others { get; private set; } = [];

    public async Task<IActionResult> OnPost(string? kind, string? name)
    {
        var others = await people.Get(Request.Form["member"].ToArray());
        var chat = await (kind switch
        {
            nameof(ChatKind.Direct) => groups.Direct(Me, others),
            nameof(ChatKind.Private) => groups.Create(Me, ChatKind.Private, name, others),
            nameof(ChatKind.Open) => groups.Create(Me, ChatKind.Open, name, others),
            _ => throw Refusal.Invalid("Choose a kind of chat: Direct, Private or Open."),
        });
        return SeeOther($"/chats/{chat}");
    }

    protected override async Task Load() => Others = (await people.All()).FindAll(person => !person.IsDeactivated && person.Id != Me.Id);
}
