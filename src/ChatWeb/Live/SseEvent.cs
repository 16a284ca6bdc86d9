using System.Text;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Live;

/// <summary>Encodes server-sent events once, for any number of streams.</summary>
internal static class SseEvent
{
    /// <summary>htmx swaps an event without a name into the page.</summary>
    public static byte[] Swap(string html, Stamp? id = null) => Frame(id is null ? "" : $"id: {id}\n", html.Trim());

    /// <summary>htmx turns an event with a name into a DOM event.</summary>
    public static byte[] Named(string name, string data = "") => Frame($"event: {name}\n", data);

    private static byte[] Frame(string fields, string data) =>
        Encoding.UTF8.GetBytes($"{fields}data: {string.Join("\ndata: ", data.Split(["\r\n", "\r", "\n"], StringSplitOptions.None))}\n\n");
}
