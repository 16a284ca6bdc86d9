using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Export;

/// <param name="Size">Null until it is ready.</param>
internal sealed record DataExport(
    long Id, PersonId PersonId, PersonId RequestedBy, DateTime RequestedAt, string Key, long? Size, Phrase? Failure)
{
    public const string Columns = "id, person_id, requested_by, requested_at, key, size, failure";

    public static readonly TimeSpan Lifetime = TimeSpan.FromDays(1);

    public bool IsPending => Size is null && Failure is null;
}

/// <summary>Requests for a copy of a person's data. A job makes it, and only whoever asked can download it.</summary>
internal sealed class DataExports(Database database, JobQueue queue, OrphanedFiles orphanedFiles)
{
    /// <summary>Its target is a request.</summary>
    public static JobKind Job { get; } = new("DataExport", MaxConcurrent: 1);

    public static string ExpiredSql { get; } = $"requested_at < now() - interval '{DataExport.Lifetime.TotalHours} hours'";

    /// <summary>SQL that removes some requests with their files.</summary>
    public static string Drop(string which) => $"""
        with gone as (delete from data_exports where {which} returning key)
        insert into discarded_files select key from gone on conflict do nothing
        """;

    public Task<DataExport?> Find(PersonId asker, PersonId person) => database.Find<DataExport>(
        $"select {DataExport.Columns} from data_exports where requested_by = @asker and person_id = @person and not {ExpiredSql}",
        new { asker, person });

    /// <summary>It replaces an earlier copy. While one is being made, asking again changes nothing.</summary>
    public async Task Request(Person asker, Person person)
    {
        if (person.IsBot || person.IsErased)
            throw Refusal.Conflict("A bot, or an account that was erased or merged, has no personal data.");
        await queue.InTransaction(async transaction =>
        {
            var added = await transaction.List<long>($"""
                {Drop($"requested_by = @asker and person_id = @person and (size is not null or failure is not null or {ExpiredSql})")};
                insert into data_exports (person_id, requested_by, key) values (@person, @asker, @key) on conflict do nothing returning id
                """, new { asker = asker.Id, person = person.Id, key = Guid.NewGuid().ToString("N") });
            if (added is [])
                return;
            await JobQueue.AddNow(transaction, Job, added);
            await transaction.Audit(Entry(AuditAction.DataRequested, asker, person));
        });
        await orphanedFiles.RemoveAll();
    }

    /// <summary>Logs a download, and gives the file for it.</summary>
    public async Task<StoredFile> Download(Person asker, Person person)
    {
        if (await Find(asker.Id, person.Id) is not { Size: { } size } export)
            throw Refusal.NotFound("No copy is ready. One lasts a day, so ask for a new one.");
        await database.Audit(Entry(AuditAction.DataDownloaded, asker, person));
        return new(export.Key, $"chatweb-{person.Username}-{export.RequestedAt:yyyy-MM-dd}.zip", size, null, null, null);
    }

    private static AuditEntry Entry(AuditAction action, Person asker, Person person) =>
        new(action, asker.Id, person.Id, Variant: asker.Id == person.Id ? "Own" : "");
}
