using ChatWeb.Core.Chats;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

internal sealed class BrowseModel(ChatDirectory directory, Members members) : FormPage
{
    public List<OpenChat> Groups { get; private set; } = [];

    public async Task<IActionResult> OnPost(long id)
    {
        await members.Join(Me, new(id));
        return SeeOther($"/chats/{id}");
    }

    protected override async Task Load() => Groups = await directory.Open(Me.Id);
}
