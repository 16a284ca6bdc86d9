using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import;

/// <param name="Share">How much is done, from 0 to 1.</param>
internal sealed record ImportRun(string Name, bool IsDry, double Share, string? Report, Phrase? Failure)
{
    public bool IsRunning => Report is null && Failure is null;
}

/// <summary>The status of the latest uploaded import. One node runs it, and any node can show it.</summary>
internal sealed class ImportRuns(Database database)
{
    private const string Running = "r.report is null and r.failure is null";
    private const string Silent = "abs(r.alive - clock_stamp()) > 30000000";

    public static readonly Phrase Interrupted = "The server stopped before the import was done. Upload it again: nothing will be doubled.";

    public Task<ImportRun?> Last() => database.Find<ImportRun>($"""
        select name, is_dry, share, report, case when {Running} and {Silent} then @Interrupted else failure end as failure
        from import_runs r
        """, new { Interrupted });

    public async Task Start(string name, bool isDry)
    {
        var started = await database.Run($"""
            insert into import_runs as r (name, is_dry) values (@name, @isDry)
            on conflict (one) do update set name = @name, is_dry = @isDry, share = 0, alive = clock_stamp(), report = null, failure = null
            where not ({Running}) or {Silent}
            """, new { name, isDry });
        if (started == 0)
            throw Refusal.Conflict("Another import is running. Wait until it is done.");
    }

    public Task SaveProgress(double share, string? report = null, Phrase? failure = null) => database.Run(
        "update import_runs set share = @share, alive = clock_stamp(), report = @report, failure = @failure",
        new { share, report, failure });
}
