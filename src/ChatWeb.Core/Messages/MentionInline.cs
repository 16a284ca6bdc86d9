using System.Text.RegularExpressions;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax.Inlines;

namespace ChatWeb.Core.Messages;

/// <summary>An <c>@username</c> outside code.</summary>
internal sealed partial class MentionInline(string username) : LeafInline
{
    public string Username { get; } = username;

    [GeneratedRegex(@"\G@([A-Za-z0-9_](?:[A-Za-z0-9._-]{0,38}[A-Za-z0-9_])?)")]
    private static partial Regex Pattern();

    public sealed class Parser : InlineParser
    {
        public Parser() => OpeningCharacters = ['@'];

        public override bool Match(InlineProcessor processor, ref StringSlice slice)
        {
            // After a letter, it is an e-mail address.
            if (char.IsAsciiLetterOrDigit(slice.PeekCharExtra(-1))
                || Pattern().Match(slice.Text, slice.Start, slice.Length) is not { Success: true } match)
            {
                return false;
            }

            processor.Inline = new MentionInline(match.Groups[1].Value);
            slice.Start += match.Length;
            return true;
        }
    }
}
