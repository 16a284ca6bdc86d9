using ChatWeb.Access;
using ChatWeb.Core.Files;
using ChatWeb.Core.Import;
using ChatWeb.Core.Localization;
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

    public static Phrase Heading(ImportRun run) => run switch
    {
        { IsDry: true, IsRunning: true } => Phrase.Of($"Checking {run.Name}"),
        { IsRunning: true } => Phrase.Of($"Importing {run.Name}"),
        { IsDry: true, Report: null } => Phrase.Of($"Could not check {run.Name}"),
        { IsDry: true } => Phrase.Of($"Checked {run.Name}"),
        { Report: null } => Phrase.Of($"Could not finish importing {run.Name}"),
        { Failure: not null } => Phrase.Of($"Partly imported {run.Name}"),
        _ => Phrase.Of($"Imported {run.Name}"),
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
