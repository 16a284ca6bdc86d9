using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Files;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Mattermost;

/// <summary>Reads a post or a reply as a message.</summary>
internal sealed partial class MattermostPostReader(
    MattermostArchive files, MattermostPeople people, MattermostEmoji emoji, Stamp latest, ImportReport report)
{
    public static bool IsSystem(LooseJson post) => post["type"].Raw.StartsWith("system_", StringComparison.Ordinal);

    /// <param name="findPerson">By their id.</param>
    /// <param name="findChannel">By what follows a ~.</param>
    /// <param name="mayBeUntypedNotice">Old servers and converters give a system message no type.</param>
    /// <returns>Null for a post that is skipped and counted.</returns>
    public SourceMessage? Read(
        SourceMessageId id, SourceMessageId? root, LooseJson post, Func<string, NamedPerson?> findPerson,
        Func<string, NamedChannel?> findChannel, bool mayBeUntypedNotice)
    {
        if (ReasonToSkip(post, mayBeUntypedNotice) is { } reason)
        {
            report.Skip(reason);
            return null;
        }
        List<SourceFile> attachments =
        [
            .. post["attachments"].Items.Select(each => each["path"]).Where(path => path.Text is not null).DistinctBy(path => path.Raw)
                .Select(path => new SourceFile(path.Raw, FileName.Clean(path.Raw), files.Find(path))),
        ];
        return new(id, people.AuthorOf(post), attached => TextOf(post, attachments, attached, findPerson, findChannel), post.Bytes.Length)
        {
            Fingerprint = Fingerprints.Of(string.Join('\n', [post["message"].Raw, .. attachments.Select(file => file.Id)])),
            Edited = MattermostIds.Time(post["edit_at"]) ?? default,
            Parent = root,
            Placement = Placement.Thread,
            IsPinned = post["is_pinned"].IsTrue,
            Files = attachments,
            Reactions = ReactionsOf(post),
            SavedBy = [.. post["flagged_by"].Texts.Select(people.Of)],
            Followers = root is null ? FollowersOf(post) : [],
        };
    }

    private static Phrase? ReasonToSkip(LooseJson post, bool mayBeUntypedNotice) => post["type"].Raw switch
    {
        _ when post["props"]["attachments"].CountItems() > SlackMessageConverter.MaxParts =>
            SkipReasons.TooManyParts(SlackMessageConverter.MaxParts),
        // Its replies need it.
        _ when post["replies"].Items.Any() => null,
        var type when IsSystem(post) => JoinOrLeaveType().IsMatch(type) ? SkipReasons.JoinOrLeave : SkipReasons.SystemMessage,
        "" when mayBeUntypedNotice && UntypedNotice().Match(post["message"].Raw) is { Success: true } notice && IsGenuine(notice, post) =>
            notice.Groups["change"].Success ? SkipReasons.SystemMessage : SkipReasons.JoinOrLeave,
        _ => null,
    };

    /// <summary>A person can type the same words. A real notice names its author, or for a removal has a prop of its own.</summary>
    private static bool IsGenuine(Match notice, LooseJson post) =>
        notice.Groups["actor"] is { Success: true } actor ? actor.Value == post["user"].Raw : post["props"]["removedUsername"].Exists;

    private SourceText? TextOf(
        LooseJson post, List<SourceFile> attachments, IReadOnlyCollection<string> attached, Func<string, NamedPerson?> findPerson,
        Func<string, NamedChannel?> findChannel)
    {
        var (props, text) = (post["props"], new MattermostText(emoji, findChannel));
        if (post["message"].Raw.Length + props.Bytes.Length > Limits.MaxConvertedLength)
            return null;
        var (cards, missing) = (new MattermostCards(text), attachments.FindAll(file => !attached.Contains(file.Id)));
        var content = MarkdownBuilder.Blocks(
        [
            text.Convert(post["message"].Raw),
            .. props["attachments"].ItemsOrEncoded.Select(cards.Of),
            props["card"].Text is { } card ? MarkdownBuilder.Quote(text.Convert(card)) : null,
            .. missing.Select(file => $"📎 {MarkdownBuilder.Escape(file.Name!)}"),
        ]);

        List<Countable> omissions = [.. cards.Omissions, .. missing.Select(_ => SlackLosses.MissingFiles)];
        if (props["override_icon_url"].Or(props["override_icon_emoji"]).Text is not null)
            omissions.Add(MattermostOmissions.Icons);
        if (post["type"].Raw.StartsWith("custom_", StringComparison.Ordinal))
            omissions.Add(MattermostOmissions.PluginParts);
        return UserInput.Length(content) > SourceMessage.MaxTextLength
            ? null
            : new(content, TextFormat.Gfm, MentionedIn(content, findPerson), [.. text.Groups], omissions);
    }

    /// <summary>Each keeps the username that was typed, whichever they have here.</summary>
    private static List<NamedPerson> MentionedIn(string content, Func<string, NamedPerson?> findPerson) => !content.Contains('@') ? [] :
    [
        .. new MessageText(content, TextFormat.Gfm).Usernames
            .Select(username => findPerson(MattermostIds.Person(username)) is { } person ? person with { Username = username } : null)
            .OfType<NamedPerson>().DistinctBy(person => person.Id),
    ];

    private List<(string, SourcePerson)> ReactionsOf(LooseJson post)
    {
        var named = post["reactions"].Items
            .Where(each => each["user"].Text is not null && each["emoji_name"].Text is { Length: < SourceMessage.MaxEmojiNameLength })
            .ToList();
        report.LeaveOut(Omissions.NamelessReactions, post["reactions"].Items.Count() - named.Count);
        return [.. named.OrderBy(each => MattermostIds.Time(each["create_at"])?.Value)
            .Select(each => (emoji.Of(each["emoji_name"].Raw), people.Of(each["user"].Raw)))];
    }

    /// <summary>Someone for whom the export has no time has read all of the replies.</summary>
    private List<(SourcePerson, Stamp)> FollowersOf(LooseJson post)
    {
        var lastReply = post["replies"].Items.Select(reply => reply["create_at"]).DefaultIfEmpty()
            .MaxBy(time => MattermostIds.Time(time)?.Value ?? 0);
        return [.. post["thread_followers"].Items.Where(each => each["user"].Text is not null)
            .Select(each => (people.Of(each["user"].Raw), MattermostIds.ReadMark(each["last_viewed"].Or(lastReply), latest)))];
    }

    [GeneratedRegex("join|leave|add_to|add_guest|add_remove|remove_from")]
    private static partial Regex JoinOrLeaveType();

    [GeneratedRegex("""
        ^@? (?: (?<actor>\S+) \s (?:has\s)? (?:joined|left) \s the \s (?:channel|team|group)
            | \S+ \s (?:was\s)? added \s to \s the \s (?:channel|team) \s by \s @? (?<actor>\S+?)
            | \S+ \s (?:was\s)? removed \s from \s the \s (?:channel|team)
            | (?<actor>\S+) \s (?<change> (?:updated|removed) \s the \s channel \s (?:header|purpose|display\sname)
                    \s (?:from:|to:|\(was:) .*
                | (?:un)?archived \s the \s channel) ) \.?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline)]
    private static partial Regex UntypedNotice();
}
