using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Primitives;
using ChatWeb.Rendering;

namespace ChatWeb.Mail;

/// <summary>Invites, verification and test mail. They are sent during the request, so the person sees if the server rejects one.</summary>
internal sealed class AccountMail(
    Mailer mailer, AccountLinks links, EmailAddresses addresses, AttemptLimiter attempts, PublicUrl site, JobHealth health,
    PartialRenderer partials, AccessCache access, LanguagePreferences languages)
{
    public const int MaxVerifications = 5;

    public async Task Verify(Person person, string? input)
    {
        var address = EmailAddresses.Parse(input);
        await attempts.Limit($"verify {person.Id}", MaxVerifications, "You have asked for too many mails.");
        var secret = await links.Verify(person, address);
        await RefuseIfUnsent(SendLink(person.Id, address, secret, (name, url) => new(
            $"Confirm your address for {name}",
            $"The account @{person.Username} at {url} wants its mail sent to this address.",
            "Confirm this address", $"{url}/verify/{secret}",
            Phrase.Sentences(
                Phrase.Plural(AccountLinks.LifetimeDays, "The link works for {0} day.", "The link works for {0} days."),
                "If that account is not yours, ignore this mail."))));
    }

    public async Task Invite(Person admin, InviteOptions options, string? input)
    {
        var address = EmailAddresses.Parse(input);
        var holder = await addresses.Holder(address);
        if (holder is { IsDeactivated: true })
            throw Refusal.Conflict($"{address} is the address of @{holder.Username}, who is deactivated. Reactivate them first.");

        // The link is stored only after the mail is sent, so the audit log lists no invite that nobody received.
        var secret = Secret.New();
        await RefuseIfUnsent(Send(holder?.Id, address, (name, url) => new(
            $"{admin.Name} invites you to {name}",
            $"{admin.Name} invites you to the team's chat at {url}.",
            holder is null ? "Create your account" : Phrase.Of($"Accept as @{holder.Username}"), $"{url}/welcome/{secret}",
            LinkMail.WorksOnce)));
        await links.Invite(admin, options, address, secret);
    }

    public Task Test(PersonId admin, string? input) => RefuseIfUnsent(Send(admin, EmailAddresses.Parse(input), (name, url) => new(
        $"A test from {name}", $"Mail from {name} reaches you.", $"Open {name}", $"{url}/", "Check that this link is right.")));

    /// <summary>Revokes the link if its mail cannot be sent.</summary>
    public async Task SendLink(PersonId reader, string address, string secret, ComposeLinkMail write, CancellationToken cancel = default)
    {
        try
        {
            await Send(reader, address, write, cancel);
        }
        catch (Exception error) when (error is MailException or Refusal)
        {
            await links.Revoke(secret);
            throw;
        }
    }

    /// <param name="reader">Whose language it is in. Null for the site's default.</param>
    public async Task Send(PersonId? reader, string address, ComposeLinkMail write, CancellationToken cancel = default)
    {
        var mail = write((await access.Installation()).Name, await site.Get());
        var language = await languages.Of(reader);
        var html = await partials.Render("/Pages/Mail/_LinkMail.cshtml", mail, language);
        await mailer.Send(new(address, mail.Subject.In(language), mail.Text(language), html), cancel);
    }

    private async Task RefuseIfUnsent(Task sending)
    {
        try
        {
            await sending;
        }
        catch (MailException error)
        {
            await health.RecordFailure(NotificationChannels.Mail.Name, error.Reason);
            throw Refusal.Undelivered($"The mail was not sent. {error.Reason}");
        }
    }
}
