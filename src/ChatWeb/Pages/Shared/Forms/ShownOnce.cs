using ChatWeb.Core.Localization;

namespace ChatWeb.Pages.Shared.Forms;

/// <summary>A secret that was just made. Only its hash is stored, so it cannot be shown again.</summary>
internal sealed record ShownOnce(Phrase Label, string? Secret);
