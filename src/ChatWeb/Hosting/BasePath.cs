namespace ChatWeb.Hosting;

/// <summary>The path that the site is hosted under: empty, or such as "/chat". Every link starts with it.</summary>
internal sealed class BasePath(Settings settings)
{
    public string Asset(string name) => $"{this}/assets/{BuildInfo.Id}/{name}";

    public override string ToString() => settings.PathBase;
}
