using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Export;

/// <summary>Makes a requested copy of a person's data, and puts it in the file store, where every node finds it.</summary>
internal sealed class DataExportJobHandler(
    Database database, People people, PersonalDataExporter exporter, TempFolder temp, Uploads uploads, OrphanedFiles orphanedFiles,
    LanguagePreferences languages) : IJobHandler
{
    public JobKind Kind => DataExports.Job;

    public async Task<JobResult> Run(Job job, CancellationToken cancel)
    {
        var export = await database.Find<DataExport>(
            $"select {DataExport.Columns} from data_exports where id = @Target", new { job.Target });
        if (export is not { IsPending: true })
            return JobResult.Done;

        var (size, failure) = (default(long?), default(Phrase));
        try
        {
            size = await Make(export, cancel);
        }
        catch (Exception error) when (error is Refusal or S3Exception or IOException)
        {
            failure = error is Refusal refusal ? refusal.Reason : "The copy could not be stored. Try again, or tell an admin.";
        }
        // It may have been dropped meanwhile, as by an erasure.
        const string Finish = "update data_exports set size = @size, failure = @failure where id = @Id";
        if (await database.Run(Finish, new { export.Id, size, failure }) == 0)
            await orphanedFiles.Add([export.Key]);
        return failure is null ? JobResult.Done : JobResult.Failed(failure);
    }

    private async Task<long> Make(DataExport export, CancellationToken cancel)
    {
        var asker = await people.Get(export.RequestedBy);
        if (asker.IsDeactivated || (asker.Id != export.PersonId && !asker.IsAdmin))
            throw Refusal.Forbidden("It was not made, since you had lost the right to it.");

        using var _ = (await languages.Of(asker.Id)).Use();
        var path = temp.NewPath();
        try
        {
            await exporter.Write(path, await people.Get(export.PersonId), ExportScope.Everything, cancel);
            await using var zip = File.OpenRead(path);
            await uploads.Write(export.Key, zip, cancel);
            return zip.Length;
        }
        finally
        {
            File.Delete(path);
        }
    }
}
