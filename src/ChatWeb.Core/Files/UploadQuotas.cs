using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Files;

/// <summary>In megabytes. Null is no limit.</summary>
internal sealed record UploadLimits(int? PerPerson, int? Site);

/// <summary>How much more someone may upload.</summary>
/// <param name="Reason">What to tell them if they send more.</param>
internal sealed record UploadRoom(long Bytes, Phrase Reason)
{
    public void Ensure(long bytes)
    {
        if (bytes > Bytes)
            throw new Refusal(RefusalKind.DiskFull, Reason);
    }
}

/// <summary>The admins' limits on what the files in messages may take in all. Deleting a message gives its room back.</summary>
internal sealed class UploadQuotas(Database database)
{
    private const int MaxMegabytes = 1_000_000_000;

    public async Task<UploadLimits> Limits() => await database.Find<UploadLimits>(
        "select person_upload_megabytes as per_person, site_upload_megabytes as site from site_settings") ?? new(null, null);

    /// <param name="perPerson">Megabytes as typed. Empty is no limit.</param>
    public async Task Set(Person admin, string? perPerson, string? site)
    {
        var wanted = new UploadLimits(
            Parse(
                perPerson,
                $"The limit for each person is '{perPerson}', but it must be a whole number of megabytes, 1 or more, or empty for none."),
            Parse(site, $"The limit for the site is '{site}', but it must be a whole number of megabytes, 1 or more, or empty for none."));
        var old = await Limits();
        AuditEntry Entry(string scope, int? megabytes) => megabytes is null
            ? new(AuditAction.UploadsLimited, admin.Id, Variant: $"{scope}.None")
            : new(AuditAction.UploadsLimited, admin.Id, Variant: scope, Args: new { size = ByteSize.Write((long)megabytes << 20).English });
        await database.InTransaction(async transaction =>
        {
            if (wanted.PerPerson != old.PerPerson)
                await SiteSettings.Set(transaction, "person_upload_megabytes", wanted.PerPerson, Entry("Person", wanted.PerPerson));
            if (wanted.Site != old.Site)
                await SiteSettings.Set(transaction, "site_upload_megabytes", wanted.Site, Entry("Site", wanted.Site));
        });
    }

    /// <param name="clientId">A message that is sent again stores nothing, and so needs no room.</param>
    /// <returns>Null if there is no limit.</returns>
    public async Task<UploadRoom?> Room(PersonId sender, ChatId chat, string? clientId)
    {
        var limits = await Limits();
        if (limits is { PerPerson: null, Site: null })
            return null;
        var (isRepeat, own, all) = await database.Find<(bool, long, long)>("""
            select exists (select from messages where chat_id = @chat and sender_id = @sender and client_id = @clientId),
                coalesce((select sum(size) from files join messages m on m.id = message_id where sender_id = @sender), 0)::bigint,
                coalesce((select sum(size) from files), 0)::bigint
            """, new { sender, chat, clientId = UserInput.Storable(clientId, Phrase.Verbatim("'clientId'")) });
        UploadRoom?[] rooms =
        [
            (long?)limits.PerPerson << 20 is not { } each ? null : new(
                each - own,
                $"This is more than the {ByteSize.Write(Math.Max(0, each - own))} left of your {ByteSize.Write(each)} for files. " +
                $"Delete messages with large files, or ask an admin for more."),
            (long?)limits.Site << 20 is not { } site ? null : new(
                site - all, $"There is no room for this within the site's {ByteSize.Write(site)} for files. Ask an admin for more."),
        ];
        return isRepeat ? null : rooms.MinBy(room => room?.Bytes);
    }

    private static int? Parse(string? text, Phrase otherwise) => string.IsNullOrWhiteSpace(text) ? null
        : int.TryParse(text, out var megabytes) && megabytes is >= 1 and <= MaxMegabytes ? megabytes
        : throw Refusal.Invalid(otherwise);
}
