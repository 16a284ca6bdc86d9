namespace ChatWeb.Web;

/// <summary>The path that the site is hosted under: empty, or such as "/chat". Every link starts with it.</summary>
internal sealed class Root(Settings settings)
{
    public string Asset(string name) => $"{this}/assets/{Assets.Build}/{name}";

    public override string ToString() => settings.PathBase;
}
