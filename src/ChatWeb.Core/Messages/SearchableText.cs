using ChatWeb.Core.Accounts;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Messages;

/// <summary>The text that search matches: what a message shows, its link targets and usernames, and its file names.</summary>
internal sealed class SearchableText(MessageText text, IEnumerable<NamedPerson> mentioned, string? fileName)
{
    // Persian parts of a word are written with this between them, with nothing, or with a space.
    private const char HalfSpace = '\u200C';

    public static SearchableText Of(Message message) => new(message.ReadText(), message.Mentions, message.FileNames);

    /// <summary>The value of messages.words.</summary>
    public string Index() => SearchTokenizer.Index(string.Join(' ', Texts()));

    public List<string> Folded() => Texts().ConvertAll(TextFolding.Fold);

    public bool HasLink => text.Urls is not [];

    private List<string> Texts()
    {
        var shown = string.Concat(text.Plain(mentioned).Select(run => run.Text));
        return [shown, shown.Contains(HalfSpace) ? shown.Replace(HalfSpace, ' ') : "", .. text.Hidden(), fileName ?? ""];
    }
}
