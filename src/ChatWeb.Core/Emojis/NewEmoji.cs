using ChatWeb.Core.Markup;
using ChatWeb.Core.Pictures;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Emojis;

/// <summary>A custom emoji that is ready to be stored.</summary>
/// <param name="Animation">Null for a picture that does not move.</param>
internal sealed record NewEmoji(string Name, byte[] Picture, byte[]? Animation)
{
    private const int Side = 96;

    public static string ParseName(string? input)
    {
        var name = UserInput.Storable(input, "An emoji's name").Trim().Trim(':').ToLowerInvariant();
        if (Emoji.CustomName($":{name}:") is null)
            throw Refusal.Invalid("An emoji's name takes up to 100 letters, digits, hyphens, underscores and plus signs, such as ship-it.");
        return Emoji.Named(name) is { } glyph
            ? throw Refusal.Conflict($":{name}: is already {glyph}. Choose another name.")
            : name.Normalize();
    }

    /// <param name="name">From <see cref="ParseName"/>.</param>
    public static async Task<NewEmoji> Of(string name, byte[] bytes) => new(
        name, (await SmallPicture.Within(bytes, Side) ?? throw SmallPicture.Unreadable()).Webp,
        (await SmallPicture.Animated(bytes, Side))?.Webp);
}
