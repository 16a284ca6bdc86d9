using ChatWeb.Core.Emojis;

namespace ChatWeb.Pages.Emojis;

/// <summary>The reactions in a message's toolbar. The frame around them is cached, and they change with each use.</summary>
internal sealed class RecentModel(EmojiPreferences emojiPreferences) : SitePage
{
    private const int Count = 3;

    public List<EmojiChoice> Choices { get; private set; } = [];

    /// <summary>They go by name, so that using one moves none under the pointer.</summary>
    public async Task OnGet() =>
        Choices = [.. (await emojiPreferences.For(Me.Id)).Recent.Take(Count).OrderBy(choice => choice.Name, StringComparer.Ordinal)];
}
