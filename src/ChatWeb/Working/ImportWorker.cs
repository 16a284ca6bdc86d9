using System.Threading.Channels;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Exports;
using ChatWeb.Core.Files;
using ChatWeb.Core.Storage;
using ChatWeb.Hosting;

namespace ChatWeb.Working;

/// <summary>Runs an uploaded import on the node that took it, after the request has ended.</summary>
internal sealed class ImportWorker(
    SlackImport import, ImportRuns runs, People people, ScratchFolder scratch, Limits limits, TimeProvider time,
    ILogger<ImportWorker> log) : BackgroundService
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(500);

    private readonly Channel<(ExportFiles, ImportOptions)> waiting = Channel.CreateUnbounded<(ExportFiles, ImportOptions)>();

    public async Task Take(string name, Stream upload, ImportOptions options, CancellationToken cancel)
    {
        var spooled = await scratch.Spool(upload, (long)limits.ImportMegabytes << 20, cancel) ?? throw ExportFiles.TooLarge(name, limits);
        var export = ExportFiles.Open(name, spooled, limits);
        try
        {
            await runs.Start(name, options.IsDry);
            await waiting.Writer.WriteAsync((export, options), CancellationToken.None);
        }
        catch
        {
            export.Dispose();
            throw;
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await foreach (var (export, options) in waiting.Reader.ReadAllAsync(stoppingToken))
        {
            using (export)
                await Run(export, options, stoppingToken);
        }
    }

    private async Task Run(ExportFiles export, ImportOptions options, CancellationToken stop)
    {
        var share = 0.0;
        using var cancel = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var running = Task.Run(() => import.Run(export, options, done => share = done, cancel.Token), CancellationToken.None);
        while (await Task.WhenAny(running, Task.Delay(ProgressInterval, time, CancellationToken.None)) != running)
        {
            await Note(share);
            await IgnoringOutage(async () =>
            {
                if (await people.Get(options.By!.Value) is not { IsAdmin: true, IsDeactivated: false })
                    await cancel.CancelAsync();
            });
        }
        try
        {
            var report = await running;
            await Note(share: 1, $"{report}", report.Damage);
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested && cancel.IsCancellationRequested)
        {
            await Note(share, failure: "It was stopped, since whoever started it is no longer an admin. What it had added stays.");
        }
        catch (Exception error)
        {
            await Note(share, failure: Explain(error));
        }
    }

    private string Explain(Exception error)
    {
        if (error is Refusal or BucketException or OperationCanceledException)
            return error is OperationCanceledException ? ImportRuns.Interrupted : error.Message;
        log.ChoreFailed(error);
        return "The import failed, and the log has the cause. Upload it again: nothing will be doubled.";
    }

    private Task Note(double share, string? report = null, string? failure = null) =>
        IgnoringOutage(() => runs.Note(share, report, failure));

    private async Task IgnoringOutage(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception error) when (Database.IsOutage(error))
        {
            log.ChoreFailed(error);
        }
    }
}
