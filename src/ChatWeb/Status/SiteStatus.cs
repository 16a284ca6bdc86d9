using ChatWeb.Auth;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.AdminNotices;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Status;
using ChatWeb.Hosting;
using static ChatWeb.Status.Severity;

namespace ChatWeb.Status;

/// <param name="Findings">The worst come first.</param>
internal sealed record StatusReport(List<Finding> Findings, List<NodeReport> Nodes);

/// <summary>The checks of the status page and of chatweb doctor.</summary>
internal sealed class SiteStatus(
    NodeRegistry registry, ServerChecks servers, StorageChecks storage, DeliveryChecks delivery, NoticeBoard notices, People people,
    Settings settings, OidcDiscovery discovery)
{
    /// <param name="timeout">How long to wait for a server that is slow to answer. Its check goes on, for the next reader.</param>
    public async Task<StatusReport> Check(TimeSpan timeout)
    {
        var nodes = await registry.All();
        var findings = await Task.WhenAll(
            servers.Postgres(), servers.Redis(nodes), storage.Uploads(nodes, timeout), storage.Backups(), delivery.Mail(timeout),
            delivery.Push(), delivery.Proxy(timeout), delivery.Url(), SignIn());
        return new([.. Nodes(nodes).Concat(findings.OfType<Finding>()).OrderBy(finding => finding.Severity)], nodes);
    }

    private static IEnumerable<Finding> Nodes(List<NodeReport> nodes)
    {
        Phrase area = "Nodes";
        var running = nodes.FindAll(node => !node.IsSilent);
        yield return running switch
        {
            [] => new(Warning, area, "No node is running. Start one with 'chatweb serve', or 'systemctl start chatweb'."),
            _ when running.Any(node => node.Version != BuildInfo.Version) =>
                new(Warning, area, $"Not every node runs version {BuildInfo.Version}. Install the same on all, and restart them."),
            _ => new(Ok, area, Phrase.Plural(running.Count, "One is running.", "{0} are running.")),
        };
        foreach (var node in nodes.Except(running))
            yield return new(Warning, area, $"{node.Name} has gone silent without stopping. Look at its log, and start it again.");
    }

    private async Task<Finding?> SignIn()
    {
        var fault = settings switch
        {
            { Oidc.IsOn: true } when discovery.Problem is { } problem => Phrase.Of($"Single sign-on cannot work. {problem}"),
            { Ldap: { IsOn: true, Problem: { } problem } } => problem.Reason,
            { Ldap.IsOn: true } =>
                (await notices.All()).Find(notice => notice.Description.Action == AuditAction.LdapFailed)?.Description.Sentence,
            _ => null,
        };
        if (fault is not null)
            return new(Problem, "Signing in", fault, "/admin/site");
        return await people.Any()
            ? null
            : new(Warning, "Signing in", "This installation is empty. If it should not be, check --data and ConnectionStrings:Postgres.");
    }
}
