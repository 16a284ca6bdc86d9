using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Markup.Parsing;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using static ChatWeb.Core.Slack.MarkdownBuilder;

namespace ChatWeb.Core.Slack;

/// <param name="Name">Null if its name is not for this message's readers.</param>
/// <param name="Link">Set only for an open group.</param>
internal sealed record NamedChannel(string? Name, ChatId? Link)
{
    /// <summary>What a message in one chat may say of another.</summary>
    public static NamedChannel AsSeenFrom(ChatId id, ChatKind kind, string name, ChatId from) =>
        kind == ChatKind.Open ? new(name, id) : new(id == from ? name : null, null);
}

/// <summary>The state of converting one Slack message to Markdown: how ids resolve, the remaining length, and what was found.</summary>
/// <param name="maxLength">The maximum number of the sender's characters.</param>
internal sealed class SlackConversion(Func<string, NamedPerson?> findPerson, Func<string, NamedChannel?> findChannel, int maxLength)
{
    public HashSet<NamedPerson> Mentioned { get; } = [];

    public HashSet<GroupLink> Groups { get; } = [];

    /// <summary>What the message's plain text calls each id. Its blocks give the id alone.</summary>
    public Dictionary<string, string> Labels { get; } = [];

    /// <summary>What could not be carried over, with one entry for each time.</summary>
    public List<Countable> Losses { get; } = [];

    /// <summary>The simplest format that can represent it.</summary>
    public TextFormat Format { get; set; } = TextFormat.CommonMark;

    /// <summary>The start of the result, which came from the message's text or blocks. The rest came from its attachments.</summary>
    public string Body { get; set; } = "";

    public int MaxLength { get; } = maxLength;

    public bool IsTruncated => Taken > MaxLength;

    private long Taken { get; set; }

    /// <summary>For text from outside any workspace, where ids mean nothing.</summary>
    public static SlackConversion Standalone() => new(_ => null, _ => null, Limits.MaxMessageLength);

    /// <summary>Returns the text, cut to the remaining length.</summary>
    public string Take(LooseJson value)
    {
        var (text, left) = (value.Raw.ReplaceLineEndings("\n"), (int)Math.Max(0, MaxLength - Taken));
        Taken += UserInput.Length(text);
        return IsTruncated ? string.Concat(text.EnumerateRunes().Take(left)) : text;
    }

    public string RecordLoss(Countable what)
    {
        Losses.Add(what);
        return "";
    }

    public string Person(string id, string? label = null)
    {
        if (findPerson(id) is not { } person)
            return Escape(NameOfPerson(id, label));
        Mentioned.Add(person);
        return $"@{person.Username}";
    }

    public string Channel(string id, string? label = null)
    {
        if (findChannel(id) is not { Name: { } name, Link: { } chat })
            return Escape(NameOfChannel(id, label));
        Groups.Add(new(GroupNames.Of(name), chat));
        return Escape($"#{GroupNames.Of(name)}");
    }

    public string NameOfPerson(string id, string? label = null) => $"@{findPerson(id)?.Name ?? label ?? Labels.GetValueOrDefault(id, id)}";

    public string NameOfChannel(string id, string? label = null) => $"#{label ?? Labels.GetValueOrDefault(id) ?? findChannel(id) switch
    {
        null => id,
        { Name: { } name } => name,
        _ => RecordLoss(SlackLosses.PrivateNames) + "private-channel",
    }}";

    public string Link(string url, string? label)
    {
        if (url != "" && label is not null && !UrlFinder.IsSafe(url) && !url.EndsWith(label, StringComparison.Ordinal))
            RecordLoss(SlackLosses.UnsafeLinks);
        return MarkdownBuilder.Link(url, label);
    }
}
