using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Accounts;

/// <summary>What admins set for the whole site. It is read with the <see cref="Installation"/>.</summary>
internal sealed class SiteSettings(Database database)
{
    public Task Rename(Person admin, string? input)
    {
        var name = UserInput.Name(input, "The site's name");
        return Set("name", name, new(AuditAction.SiteRenamed, admin.Id, Args: new { name }));
    }

    /// <param name="language">Null for English.</param>
    public Task SetLanguage(Person admin, Language? language)
    {
        language ??= Languages.English;
        return Set("language", language.Tag, new(AuditAction.SiteLanguageSet, admin.Id, Args: new { language = language.Name }));
    }

    public Task RequireTwoFactor(Person admin, bool on) => on && admin.LacksSecondFactor
        ? throw Refusal.Conflict("Set up two-factor authentication for yourself first, under Settings and Security.")
        : Set("requires_second_factor", on, new(on ? AuditAction.SecondFactorRequired : AuditAction.SecondFactorOptional, admin.Id));

    public Task ShowPreviews(Person admin, bool on) =>
        Set("shows_previews", on, new(on ? AuditAction.PreviewsOn : AuditAction.PreviewsOff, admin.Id));

    public Task LetMembersKeepTeams(Person admin, bool on) =>
        Set("members_keep_teams", on, new(on ? AuditAction.TeamsOpenedToMembers : AuditAction.TeamsLeftToAdmins, admin.Id));

    public Task LetMembersStartGroups(Person admin, bool on) =>
        Set("members_start_groups", on, new(on ? AuditAction.GroupsOpenedToMembers : AuditAction.GroupsLeftToAdmins, admin.Id));

    public Task LetMembersAddEmoji(Person admin, bool on) =>
        Set("members_add_emoji", on, new(on ? AuditAction.EmojiOpenedToMembers : AuditAction.EmojiLeftToAdmins, admin.Id));

    public static async Task Set(Transaction transaction, string column, object? value, AuditEntry entry)
    {
        await transaction.Run(
            $"insert into site_settings ({column}) values (@value) on conflict (one) do update set {column} = @value", new { value });
        await transaction.Audit(entry);

        // Makes open streams check their access again, because requiring two-factor authentication may have ended it.
        await Installation.BumpRevocations(transaction);
    }

    private Task Set(string column, object value, AuditEntry entry) =>
        database.InTransaction(transaction => Set(transaction, column, value, entry));
}
