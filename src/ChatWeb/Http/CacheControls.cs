namespace ChatWeb.Http;

/// <summary>
/// Values of Cache-Control. Without no-transform, Cloudflare hides each e-mail address in HTML, behind a script that no swap runs.
/// </summary>
internal static class CacheControls
{
    public const string NoStore = "no-store, no-transform";
    public const string Revalidate = "private, no-cache, no-transform";
}
