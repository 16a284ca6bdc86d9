using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

internal sealed class BrowseModel(ChatDirectory directory, Members members) : FormPage
{
    public PagedList<OpenGroup> Groups { get; private set; } = null!;

    public async Task<IActionResult> OnPost(long id)
    {
        await members.Join(Me, new(id));
        return SeeOther($"/chats/{id}");
    }

    protected override async Task Load() =>
        Groups = PagedList.Of(await directory.Open(Me), group => group.Title, Request.Query["q"], Request.PageNumber());
}
