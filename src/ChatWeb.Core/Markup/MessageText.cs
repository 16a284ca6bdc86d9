using System.Text;
using System.Text.Json.Serialization;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Markup.Parsing;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Markup;

[JsonConverter(typeof(JsonStringEnumConverter<TextFormat>))]
internal enum TextFormat
{
    /// <summary>The composer's format in version 1.1, which programs can ask for. Its rules stay as released.</summary>
    Chat,

    /// <summary>What programs send and imports store. It has escapes, so it can say any text exactly.</summary>
    CommonMark,

    /// <summary>CommonMark with tables and tones, for what comes in Slack's shape and needs them.</summary>
    Extended,

    /// <summary>What people type. A character is dropped only where it clearly asks for formatting.</summary>
    Composer,

    /// <summary>GitHub Flavored Markdown, as Mattermost has it: with headings, task lists and tables. It has tones too.</summary>
    Gfm,
}

/// <summary>A message's text, read by the rules of its format. HTML in it stays text, and links are only web and mail links.</summary>
internal sealed class MessageText
{
    private const int MaxLargeEmoji = 6;
    private const int MaxImpossibleNames = 20;
    private const int MaxUnfoldedRows = 30;
    private const double CharactersInRow = 100;

    private readonly HashSet<string> usernames;
    private readonly HashSet<string> notifying;

    public MessageText(string content, TextFormat format)
    {
        (Content, Format) = (content, format);
        Blocks = format is TextFormat.Chat or TextFormat.Composer
            ? ChatBlockParser.Read(content, format)
            : CommonMarkParser.Read(content, format);
        var mentions = All(Blocks).OfType<Mention>().Where(each => !each.IsAmbiguous).ToList();
        usernames = [.. mentions.Select(each => each.Username.ToLowerInvariant())];
        notifying = [.. mentions.Where(each => !each.IsQuiet).Select(each => each.Username.ToLowerInvariant())];
    }

    public string Content { get; }

    public TextFormat Format { get; }

    public IReadOnlyList<MarkupNode> Blocks { get; }

    /// <summary>The usernames that it mentions, in lower case.</summary>
    public string[] Usernames => [.. usernames];

    /// <summary>Those of <see cref="Usernames"/> that notify.</summary>
    public string[] NotifiedNames => [.. notifying];

    /// <summary>Whether it would fill about a screen or more, and so is shown folded.</summary>
    public bool IsLong => Content.Length > MaxUnfoldedRows && All(Blocks).Sum(node => node switch
    {
        Literal { Text: var text } => text.Count('\n') + (text.Length / CharactersInRow),
        CodeLines { Code: var code } => code.Count('\n') + 1,
        Paragraph or Heading or TableRow => 1,
        _ => 0,
    }) > MaxUnfoldedRows;

    /// <summary>What follows each # that may name a group.</summary>
    public string[] GroupNames => field ??= Content.Contains('#')
        ? [.. Prose().SelectMany(text => ChatWeb.Core.Markup.GroupNames.Written().Matches(text), (_, name) => name.Value[1..]).Distinct()]
        : [];

    public string[] Urls =>
        [.. All(Blocks).OfType<Hyperlink>().Select(link => link.Url).Where(address => address[0] is 'h' or 'H').Distinct()];

    public bool MayHaveCustomEmoji => Content.Contains(':') && Prose().Any(Emoji.CustomNames().IsMatch);

    /// <summary>Whether it is only a few emoji, which are then shown large.</summary>
    public bool IsFewEmoji(IReadOnlyList<string> custom)
    {
        if (Blocks is not [Paragraph { Children: var parts }] || Content.Length > Limits.MaxFilterLength)
            return false;
        if (parts.Any(part => part is not (Literal or NamedEmoji)))
            return false;
        var shown = string.Concat(parts.Select(part => (part as Literal)?.Text ?? ((NamedEmoji)part).Glyph));
        shown = Emoji.ReplaceCustom(shown, custom, _ => "🙂");
        var characters = TextRun.Characters([new(shown)]).Where(each => !each.IsBlank);
        return characters.Any() && characters.All(each => Emoji.IsGlyph(each.Text)) && characters.Count() <= MaxLargeEmoji;
    }

    /// <summary>Whether it has this name only inside quotes or struck text, where it notifies nobody.</summary>
    public bool IsQuiet(string username) =>
        username.ToLowerInvariant() is var name && usernames.Contains(name) && !notifying.Contains(name);

    /// <summary>What was meant as a mention outside code, but has a letter that no username has, as in @Gaël.</summary>
    public IEnumerable<string> ImpossibleNames()
    {
        var prose = string.Join('\n', Prose());
        return MentionFinder.WithOtherLetters().Matches(Content).Take(MaxImpossibleNames)
            .Where(name => !usernames.Contains(name.Groups["start"].Value.Normalize(NormalizationForm.FormKC).ToLowerInvariant())
                && prose.Contains(name.Groups["rest"].Value))
            .Select(name => name.Value[1..]).Distinct();
    }

    /// <summary>Its text outside code.</summary>
    public IEnumerable<string> Prose() => All(Blocks).OfType<Literal>().Select(literal => literal.Text);

    /// <param name="mentioned">The members whom it names.</param>
    public MentionAudience Audience(IEnumerable<NamedPerson> mentioned) => notifying
        .Except(mentioned.Select(person => person.Username), StringComparer.OrdinalIgnoreCase)
        .Select(MentionAudiences.Named).DefaultIfEmpty().Max();

    public string Html(IEnumerable<NamedPerson> mentioned, TextLinks? links = null) =>
        HtmlWriter.Write(Blocks, ResolveMentions(mentioned), links);

    public List<TextRun> Plain(IEnumerable<NamedPerson> mentioned) => PlainTextWriter.Write(Blocks, ResolveMentions(mentioned));

    /// <summary>What was written but does not show as text: the targets of links, usernames and the names of emoji.</summary>
    public IEnumerable<string> Hidden() => All(Blocks).Select(node => node switch
    {
        Hyperlink { IsBare: false } link => link.Url,
        Mention mention => $"@{mention.Username}",
        NamedEmoji emoji => emoji.Name,
        _ => null,
    }).OfType<string>();

    /// <summary>Returns a function that finds the person for a mention, among the message's stored mentions.</summary>
    public Func<Mention, NamedPerson?> ResolveMentions(IEnumerable<NamedPerson> mentioned)
    {
        var people = mentioned.ToLookup(person => person.Username.ToLowerInvariant());

        // An import can put any text right after a mention, so an ambiguous one counts if it is the only match for a stored mention.
        return mention => mention.Username.ToLowerInvariant() is var username && mention.IsAmbiguous && usernames.Contains(username)
            ? null
            : people[username].FirstOrDefault();
    }

    private static List<MarkupNode> All(IReadOnlyList<MarkupNode> nodes)
    {
        List<MarkupNode> all = [.. nodes];
        for (var i = 0; i < all.Count; i++)
            all.AddRange(all[i].Children);
        return all;
    }
}
