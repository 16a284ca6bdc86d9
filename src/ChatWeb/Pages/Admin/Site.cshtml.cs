using ChatWeb.Access;
using ChatWeb.Auth;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Calls;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Ldap;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class SiteModel(
    SiteSettings settings, People people, OidcClient oidc, Database database, CallLinks calls, LdapSync sync, UploadQuotas quotas)
    : FormPage
{
    public Installation Site { get; private set; } = null!;

    /// <summary>How many have a password and no two-factor authentication.</summary>
    public int PeopleWithoutTwoFactor { get; private set; }

    public UploadLimits UploadLimits { get; private set; } = null!;

    public DateTime? LastSync { get; private set; }

    /// <summary>Of the sync that this request ran.</summary>
    public SyncReport? SyncReport { get; private set; }

    public string Callback => oidc.Callback(Request);

    public Task<IActionResult> OnPostRename(string? name) => Saved(settings.Rename(Me, name));

    public Task<IActionResult> OnPostLanguage(string? language) => Saved(settings.SetLanguage(Me, LanguagePreferences.Parse(language)));

    public Task<IActionResult> OnPostRequire(bool on) => SavedIfRecent(() => settings.RequireTwoFactor(Me, on));

    public Task<IActionResult> OnPostPreviews(bool on) => Saved(settings.ShowPreviews(Me, on));

    public Task<IActionResult> OnPostCalls(string? pattern) => Saved(calls.SetPattern(Me, pattern));

    public Task<IActionResult> OnPostTeams(bool on) => Saved(settings.LetMembersKeepTeams(Me, on));

    public Task<IActionResult> OnPostGroups(bool on) => Saved(settings.LetMembersStartGroups(Me, on));

    public Task<IActionResult> OnPostEmoji(bool on) => Saved(settings.LetMembersAddEmoji(Me, on));

    public Task<IActionResult> OnPostUploads(string? person, string? site) => Saved(quotas.Set(Me, person, site));

    public async Task OnPostSync() => SyncReport = await sync.Run();

    protected override async Task Load()
    {
        (Site, LastSync, UploadLimits) = (await Installation.Read(database), await sync.LastSuccess(), await quotas.Limits());
        PeopleWithoutTwoFactor = (await people.KnownTo(Me))
            .Count(person => person is { LacksSecondFactor: true, IsDeactivated: false });
    }
}
