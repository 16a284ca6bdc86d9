using ChatWeb.Access;
using ChatWeb.Core.Files;
using ChatWeb.Core.Import;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using ChatWeb.Workers;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class ImportModel(ImportWorker worker, ImportRuns runs) : FormPage
{
    public ImportRun? Last { get; private set; }

    public bool MayUpload { get; private set; }

    public static string Outcome(ImportRun run) => run switch
    {
        { IsDry: true, Report: null } => "Could not check",
        { IsDry: true } => "Checked",
        { Report: null } => "Could not finish importing",
        { Failure: not null } => "Partly imported",
        _ => "Imported",
    };

    [RouteKind(RouteKind.Import)]
    public async Task<IActionResult> OnPost()
    {
        await EnsureRecentSignIn();
        if (HttpContext.Features.Get<IncomingForm>() is not { File.FileStream: { } upload } form)
            throw Refusal.Invalid("Choose the export from Slack or Mattermost.");
        var options = new ImportOptions(Request.Field("join") is null ? null : Me, IsDryRun: Request.Field("dry") is not null, By: Me.Id);
        await worker.Enqueue(FileName.Clean(form.FileName), upload, options, HttpContext.RequestAborted);
        return SeeOther(Request.Path);
    }

    protected override async Task Load() => (Last, MayUpload) = (await runs.Last(), await HasRecentSignIn());
}
