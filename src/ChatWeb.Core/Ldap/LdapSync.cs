using ChatWeb.Core.AdminNotices;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using Microsoft.Extensions.Logging;

namespace ChatWeb.Core.Ldap;

/// <param name="Changes">Those that were made, or that would be.</param>
/// <param name="Problems">What needs an admin.</param>
/// <param name="IsStopped">Whether the result looked like a mistake, so that nothing was changed.</param>
internal sealed record SyncReport(int Found, int Linked, List<LdapChange> Changes, List<Refusal> Problems, bool IsStopped)
{
    /// <summary>For the command and the page.</summary>
    public IEnumerable<Phrase> Lines => Found == 0 ? [] :
    [
        $"People in the directory: {Found:N0}. Linked accounts: {Linked:N0}.",
        Changes is [] ? "There is nothing to change." : IsStopped ? "These changes were not made:" : "Changes:",
        .. Changes.Select(change => Phrase.Of($"  {change.Description}")),
    ];
}

/// <summary>Syncs the names, roles and teams of linked accounts, and deactivates those whose entry is gone or disabled.</summary>
internal sealed class LdapSync(
    Database database, LdapSettings settings, LdapClient client, LdapUpdater updater, NoticeBoard notices, ILogger<LdapSync> log)
{
    /// <summary>More leavers than both of these, or everyone, is more likely a changed filter or a moved unit.</summary>
    public const int MaxLeaversPercent = 20, LeaversAlwaysAllowed = 2;

    private static readonly TimeSpan MaxReadTime = TimeSpan.FromMinutes(5);

    public Task<DateTime?> LastSuccess() => database.Find<DateTime?>("select succeeded_at from ldap_sync");

    /// <summary>Every node calls this often, and one of them gets the hour's turn.</summary>
    /// <returns>Whether this one did.</returns>
    public async Task<bool> RunIfDue()
    {
        // A start in the future shows that the clock has been set back.
        const string Claim = """
            insert into ldap_sync as s (started_at) values (now()) on conflict (one) do update set started_at = now()
            where (s.started_at between now() - interval '1 hour' and clock_timestamp()) is not true
            """;
        if (!settings.IsOn || await database.Run(Claim) == 0)
            return false;
        foreach (var problem in (await Run()).Problems)
            log.LogWarning("{Problem}", problem.Message);
        return true;
    }

    /// <param name="isForced">Whether to go on however many have left.</param>
    public async Task<SyncReport> Run(bool isDryRun = false, bool isForced = false)
    {
        var report = settings.IsOn ? await Plan(isForced) : throw Refusal.Invalid("LDAP is off. Set Ldap:Url and Ldap:BaseDn.");
        if (isDryRun)
            return report;
        if (!report.IsStopped)
            report = await Apply(report);
        await (report.Problems is [{ Cause: var (code, args) }, ..]
            ? notices.Raise(NoticeTopic.Ldap, new(AuditAction.LdapFailed, Actor: null, Variant: code, Args: args))
            : notices.Clear(NoticeTopic.Ldap));
        return report;
    }

    private static Refusal? ReasonToStop(int found, int active, int leavers, bool isForced) =>
        found == 0 ? LdapFailure.Of("FoundNobody")
        : !isForced && leavers > 1 && (leavers == active || (leavers > LeaversAlwaysAllowed && leavers * 100 > active * MaxLeaversPercent))
            ? LdapFailure.Of("TooManyLeavers", $"{leavers:N0}")
        : null;

    private async Task<SyncReport> Plan(bool isForced)
    {
        // Read before the directory, so that someone who is hired and signs in meanwhile is not taken for a leaver.
        var accounts = await database.List<LinkedPerson>($"{LinkedPerson.Select} order by username");
        LdapSnapshot snapshot;
        try
        {
            snapshot = await client.Search(search => search.WithGroups(search.Everyone()), MaxReadTime);
        }
        catch (Refusal failure)
        {
            return new(Found: 0, accounts.Count, [], [failure], IsStopped: true);
        }

        var changes = await updater.Plan(accounts, snapshot);
        var leavers = changes.Count(change => change.Kind == LdapChangeKind.Deactivate);
        var stop = ReasonToStop(snapshot.People.Count, accounts.Count(account => !account.IsDeactivated), leavers, isForced);
        var missing = settings.Groups.Except(snapshot.Groups.Keys).Select(name => LdapFailure.Of("NoGroup", name));
        return new(snapshot.People.Count, accounts.Count, changes, [.. missing.Prepend(stop).OfType<Refusal>()], stop is not null);
    }

    private async Task<SyncReport> Apply(SyncReport plan)
    {
        var refused = await updater.Apply(plan.Changes);
        await database.Run("insert into ldap_sync (succeeded_at) values (now()) on conflict (one) do update set succeeded_at = now()");
        var problems = refused.Keys.Select(change => change.Kind switch
        {
            LdapChangeKind.JoinTeam => LdapFailure.Of("TeamRefused", change.Value),
            _ => refused[change].Cause.Code == "LastAdmin" ? LdapFailure.Of("LastAdmin") : null,
        });
        return plan with
        {
            Changes = [.. plan.Changes.Except(refused.Keys)],
            Problems = [.. problems.OfType<Refusal>().DistinctBy(problem => problem.Message), .. plan.Problems],
        };
    }
}
