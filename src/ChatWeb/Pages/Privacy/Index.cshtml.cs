using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Export;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Privacy;

internal sealed class PrivacyModel(Blocks blocks, DataExports exports, Downloads downloads) : DataExportPage(exports, downloads)
{
    public List<Person> Blocked { get; private set; } = [];

    public Task<IActionResult> OnPostUnblock(long id) => Saved(blocks.Unblock(Me.Id, new(id)));

    protected override Task<Person> FindSubject() => Task.FromResult(Me);

    protected override async Task Load()
    {
        await base.Load();
        Blocked = await blocks.MadeBy(Me.Id);
    }
}
