using Htmx;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace ChatWeb.Pages;

/// <summary>
/// A text browser shows templates, dialogs and hidden elements like any other text. So a whole page holds what only script uses in a
/// data block, which base/support.js unwraps.
/// </summary>
internal static class ScriptOnlyMarkup
{
    /// <returns>What ends the block, for a <c>using</c>.</returns>
    public static IDisposable? ScriptOnly(this IHtmlHelper html, bool when = true)
    {
        var view = html.ViewContext;
        if (!when || view.HttpContext.Request.IsHtmx() || !view.HttpContext.Items.TryAdd(typeof(Block), null))
            return null;
        view.Writer.Write("""<script type="text/html">""");
        return new Block(view);
    }

    private sealed class Block(ViewContext view) : IDisposable
    {
        public void Dispose()
        {
            view.Writer.Write("</script>");
            view.HttpContext.Items.Remove(typeof(Block));
        }
    }
}
