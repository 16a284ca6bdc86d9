using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Privacy;

internal sealed class PrivacyModel(Blocks blocks) : FormPage
{
    public List<Person> Blocked { get; private set; } = [];

    public Task<IActionResult> OnPostUnblock(long id) => Saved(blocks.Unblock(Me.Id, new(id)));

    protected override async Task Load() => Blocked = await blocks.MadeBy(Me.Id);
}
