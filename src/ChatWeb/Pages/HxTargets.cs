namespace ChatWeb.Pages;

/// <summary>Values for <c>hx-boost</c>, which says where the answer to a link or a form goes.</summary>
internal static class HxTargets
{
    public const string ToPane = "target:#pane swap:'innerHTML show:none'";
    public const string ToPanel = "target:#panel swap:'innerHTML show:none'";
    public const string ToDialog = "target:#dialog swap:'innerHTML show:none' push:false";

    /// <summary>Takes one section from the answer, so that the rest of the page keeps its scroll and what was typed in it.</summary>
    public static string InPlace(string section) => $"target:{section} select:{section} swap:'outerHTML show:none' push:false";
}
