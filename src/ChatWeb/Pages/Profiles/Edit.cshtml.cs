using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Time;
using ChatWeb.Http;
using ChatWeb.Live;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Profiles;

internal sealed class ProfileModel(
    ProfileDirectory profiles, ProfileEditor profileEditor, IncomingPictures incoming, Presence presence, LanguagePreferences languages)
    : FormPage
{
    public Profile Shown { get; private set; } = null!;

    public Task<IActionResult> OnPostStatus(string? status, string? length) => Saved(profileEditor.SetStatus(
        Me.Id, status,
        string.IsNullOrEmpty(length) ? null : Duration.Parse(Phrase.Verbatim("'length'"), length)));

    [RouteKind(RouteKind.Picture)]
    public Task<IActionResult> OnPostPicture() => Saved(incoming.Receive(HttpContext, picture => profileEditor.SetPicture(Me.Id, picture)));

    public Task<IActionResult> OnPostNoPicture() => Saved(profileEditor.SetPicture(Me.Id, null));

    public Task<IActionResult> OnPostAbout(string? title, string? zone) => Saved(profileEditor.SetTitleAndZone(Me.Id, title, zone));

    public Task<IActionResult> OnPostHabits(string? theme, bool enterSends) => Saved(profileEditor.SetAppearance(Me.Id, theme, enterSends));

    public Task<IActionResult> OnPostLanguage(string? language) => Saved(languages.Choose(Me.Id, LanguagePreferences.Parse(language)));

    public async Task<IActionResult> OnPostPresence(bool hide)
    {
        var result = await Saved(profileEditor.HidePresence(Me.Id, hide));
        if (hide)
            presence.Hide(Current.Viewer);
        return result;
    }

    protected override async Task Load() => Shown = await profiles.Of(Me.Id, Me);
}
