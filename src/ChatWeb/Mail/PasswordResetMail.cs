using ChatWeb.Core.Accounts;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Ldap;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Mail;

/// <summary>Mails a password reset link. It runs as a job, so neither the response nor its timing reveals who has an account.</summary>
internal sealed class PasswordResetMail(
    JobQueue queue, EmailAddresses addresses, People people, AccountLinks links, AttemptLimiter attempts, AccountMail mail,
    LdapSettings ldap) : IJobHandler
{
    public const int MaxPerPerson = 3;
    public const int MaxPerIp = 20;

    public JobKind Kind { get; } = new("PasswordMail", MaxConcurrent: 4);

    /// <param name="name">A username or an e-mail address.</param>
    /// <param name="ipAddress">Where the request came from.</param>
    public async Task Request(string? name, string ipAddress)
    {
        if (string.IsNullOrWhiteSpace(name))
            throw Refusal.Invalid("Enter your username or e-mail address.");
        await attempts.Limit($"forgot {ipAddress}", MaxPerIp, "Too many attempts.");

        // An unknown name goes through the same steps, with a person id of zero.
        var person = await addresses.Owner(name) ?? default;
        var target = await attempts.Count($"reset {person}") > MaxPerPerson ? default : person;
        await queue.InTransaction(transaction => JobQueue.AddNow(transaction, Kind, [target.Value]));
    }

    public async Task<JobResult> Run(Job job, CancellationToken cancel)
    {
        if (await people.Get([new PersonId(job.Target)]) is not [{ IsDeactivated: false } person]
            || await addresses.ForPassword(person.Id) is not { } address)
        {
            return JobResult.Done;
        }

        // A password of this site's own would get around the directory's rules.
        if (ldap.IsOn && person is { UsesLdap: true, HasPassword: false })
            return await MailJobs.Attempt(job, JobResult.Done, mail.Send(person.Id, address, WriteForLdap, cancel));

        var secret = await links.Reset(person, address);
        LinkMail Write(string name, string url) => new(
            $"Choose a new password for {name}",
            $"Someone has asked for a new password for @{person.Username} at {url}.",
            "Choose a password", $"{url}/welcome/{secret}",
            Phrase.Sentences(
                Phrase.Plural(AccountLinks.ShortMinutes, "The link works once, for {0} minute.", "The link works once, for {0} minutes."),
                "If you did not ask, ignore this mail: your password stays."));

        return await MailJobs.Attempt(job, JobResult.Done, mail.SendLink(person.Id, address, secret, Write, cancel));
    }

    private static LinkMail WriteForLdap(string name, string url) => new(
        $"Your password for {name}",
        $"Someone has asked for a new password for your account at {url}. You sign in there with your organisation's password.",
        "Sign in", $"{url}/sign-in", "If you have forgotten that one, ask whoever looks after your organisation's accounts.");
}
