using ChatWeb.Core.Accounts;
using ChatWeb.Core.Export;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Privacy;

/// <summary>A page on which someone asks for a copy of a person's data, and downloads it.</summary>
internal abstract class DataExportPage(DataExports exports, Downloads downloads) : FormPage
{
    public Person Subject { get; private set; } = null!;

    public DataExport? Export { get; private set; }

    public Task<IActionResult> OnPostExport() => SavedIfRecent(async () => await exports.Request(Me, await FindSubject()));

    public async Task<IActionResult> OnGetDownload()
    {
        await EnsureRecentSignIn();
        return await Respond(await downloads.File(HttpContext, await exports.Download(Me, await FindSubject())));
    }

    protected abstract Task<Person> FindSubject();

    protected override async Task Load()
    {
        Subject = await FindSubject();
        Export = await exports.Find(Me.Id, Subject.Id);
    }
}
