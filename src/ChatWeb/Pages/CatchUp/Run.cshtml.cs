using ChatWeb.Access;
using ChatWeb.Core.Inbox;
using ChatWeb.Http;
using Htmx;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.CatchUp;

/// <summary>Puts one run of the catch-up page in the state that it is posted with.</summary>
internal sealed class RunModel(RunLists lists, UnreadRuns runs, AccessCache access) : SitePage
{
    public RunList Runs { get; private set; } = null!;

    [RouteKind(RouteKind.ReadMark)]
    public async Task<IActionResult> OnPost()
    {
        var run = UnreadRun.Parse(Request.Field("run")) with { Chat = Current.Chat };
        if (run is { State: RunState.Read, Through: { } through })
            await runs.Read(Me.Id, run, new(default, through, Cursor: through));
        else if (run.State is RunState.Skipped or RunState.Kept)
            await runs.Restore(Me.Id, run);

        if (!Request.IsHtmx())
            return SeeOther(Request.Next());
        Runs = await lists.LoadOne(Current with { Viewer = await access.Reload(Current.Viewer) }, run);
        return Page();
    }
}
