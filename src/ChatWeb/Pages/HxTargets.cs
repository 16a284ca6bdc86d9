namespace ChatWeb.Pages;

/// <summary>Values for <c>hx-boost</c>, which say where the response to a link or a form is swapped in.</summary>
internal static class HxTargets
{
    public const string ToPane = "target:#pane swap:'innerHTML show:none'";
    public const string ToPanel = "target:#panel swap:'innerHTML show:none'";
    public const string ToDialog = "target:#dialog swap:'innerHTML show:none' push:false";
    public const string ToRowMenu = "target:#row-menu swap:'innerHTML show:none' push:false";

    /// <summary>Swaps in one section of the response, so the rest of the page keeps its scroll position and input.</summary>
    public static string InPlace(string section) => $"target:{section} select:{section} swap:'outerHTML show:none' push:false";
}
