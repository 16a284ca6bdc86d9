using System.Threading.Channels;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Import;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;

namespace ChatWeb.Workers;

/// <summary>Runs an uploaded import on the node that took it, after the request has ended.</summary>
internal sealed class ImportWorker(
    Importer import, ImportRuns runs, People people, TempFolder temp, Limits limits, TimeProvider time,
    ILogger<ImportWorker> log) : BackgroundService
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(500);

    private readonly Channel<(ExportArchive, ImportOptions)> waiting = Channel.CreateUnbounded<(ExportArchive, ImportOptions)>();

    public async Task Enqueue(string name, Stream upload, ImportOptions options, CancellationToken cancel)
    {
        var spooled = await temp.Spool(upload, (long)limits.ImportMegabytes << 20, cancel) ?? throw ExportArchive.TooLarge(name, limits);
        var archive = ExportArchive.Open(name, spooled, limits);
        try
        {
            ImportSources.Of(archive);
            await runs.Start(name, options.IsDryRun);
            await waiting.Writer.WriteAsync((archive, options), CancellationToken.None);
        }
        catch
        {
            archive.Dispose();
            throw;
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await foreach (var (archive, options) in waiting.Reader.ReadAllAsync(stoppingToken))
        {
            using (archive)
                await Run(archive, options, stoppingToken);
        }
    }

    private async Task Run(ExportArchive archive, ImportOptions options, CancellationToken stop)
    {
        var share = 0.0;
        using var cancel = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var running = Task.Run(() => import.Run(archive, options, done => share = done, cancel.Token), CancellationToken.None);
        while (await Task.WhenAny(running, Task.Delay(ProgressInterval, time, CancellationToken.None)) != running)
        {
            await SaveProgress(share);
            await IgnoringOutage(async () =>
            {
                if (await people.Get(options.By!.Value) is not { IsAdmin: true, IsDeactivated: false })
                    await cancel.CancelAsync();
            });
        }
        try
        {
            var report = await running;
            await SaveProgress(share: 1, ImportSummary.Of(report).ToJson(), report.Damage);
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested && cancel.IsCancellationRequested)
        {
            await SaveProgress(share, failure: "It was stopped, since whoever started it is no longer an admin. What it had added stays.");
        }
        catch (Exception error)
        {
            await SaveProgress(share, failure: Explain(error));
        }
    }

    private Phrase Explain(Exception error)
    {
        if (error is OperationCanceledException)
            return ImportRuns.Interrupted;
        if (((error as Refusal)?.Reason ?? (error as S3Exception)?.Reason) is { } reason)
            return reason;
        log.BackgroundWorkFailed(error);
        return "The import failed, and the log has the cause. Upload it again: nothing will be doubled.";
    }

    private Task SaveProgress(double share, string? report = null, Phrase? failure = null) =>
        IgnoringOutage(() => runs.SaveProgress(share, report, failure));

    private async Task IgnoringOutage(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception error) when (Database.IsOutage(error))
        {
            log.BackgroundWorkFailed(error);
        }
    }
}
