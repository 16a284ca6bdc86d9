using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;

namespace ChatWeb.Core.Search;

/// <summary>Parses a search's filters and words. A filter that is not understood is searched for as a word, with a warning.</summary>
internal sealed partial class SearchParser(People people, Members members, ChatDirectory directory)
{
    public const int MaxQueryLength = 200;

    private static readonly Phrase Filters = Lists.And(SearchSyntax.Each("from:", "in:", "on:", "before:", "after:", "has:", "is:"));

    public static Refusal TooLong() => Refusal.Invalid(
        Phrase.Plural(MaxQueryLength, "A search can have at most {0} character.", "A search can have at most {0} characters."));

    public async Task<SearchQuery> Parse(Person asker, string? input, TimeZoneInfo zone)
    {
        if (input?.Length > MaxQueryLength)
            throw TooLong();

        var (query, words) = (new SearchQuery([]), OtherQuotes().Replace(UserInput.Repair(input ?? ""), "\"${inside}\""));
        foreach (var filter in Tokens().Matches(words).Where(match => match.Groups["name"].Success).Reverse())
        {
            try
            {
                query = await With(
                    query, asker, filter.Groups["name"].Value.ToLowerInvariant(), filter.Groups["value"].Value.Trim('"').Trim(), zone);
                words = words.Remove(filter.Index, filter.Length);
            }
            catch (Refusal refusal)
            {
                query = query with { Warnings = [refusal.Reason, .. query.Warnings] };
            }
        }
        return WithWords(query, words);
    }

    /// <summary>As in Slack, neither before nor after takes in its own day.</summary>
    public async Task<SearchQuery> With(SearchQuery query, Person asker, string filter, string value, TimeZoneInfo zone)
    {
        Stamp Midnight(int daysLater) => zone.At(TimeZones.ParseDay(value).AddDays(daysLater));
        Stamp Start(int daysLater) => Stamp.Later(query.After ?? default, Midnight(daysLater));
        Stamp End(int daysLater) => Stamp.Earlier(query.Before ?? Stamp.Last, Midnight(daysLater));

        return (filter, TextFolding.Fold(value.Trim())) switch
        {
            ("from", "me") => query with { Senders = [asker.Id, .. query.Senders] },
            ("from", var username) => query with { Senders = [(await people.Get(username, asker)).Id, .. query.Senders] },
            ("in", var name) => query with { Chats = [.. await ChatsNamed(asker, name is ['@', ..] ? name : value), .. query.Chats] },
            ("before", _) => query with { Before = End(0) },
            ("after", _) => query with { After = Start(1) },
            ("on", _) when Start(0) >= End(1) =>
                throw Refusal.Invalid($"{Code("on:")} takes one day, which must lie within the other dates."),
            ("on", _) => query with { After = Start(0), Before = End(1) },
            ("has", "file") => query with { HasFile = true },
            ("has", "link") => query with { HasLink = true },
            ("has", _) => throw Refusal.Invalid($"{Code("has:")} takes only {Code("file")} or {Code("link")}."),
            ("is", "thread") => query with { IsThread = true },
            ("is", _) => throw Refusal.Invalid($"{Code("is:")} takes only {Code("thread")}."),
            _ => throw Refusal.Invalid($"There is no filter {Code($"{filter}:")}. There are {Filters}."),
        };
    }

    private static SearchSyntax Code(string text) => new(text);

    /// <summary>With nothing else to search for, a word such as -rf is searched for as it is.</summary>
    private static SearchQuery WithWords(SearchQuery query, string words)
    {
        var narrowed = query with
        {
            Terms = SearchTerm.Parse(Tokens().Replace(words, token => token.Groups["excluded"].Success ? "" : token.Value)),
            Excluded = [.. Tokens().Matches(words).SelectMany(token => SearchTerm.Parse(token.Groups["excluded"].Value))],
        };
        return narrowed is { IsEmpty: true, Excluded: [_, ..] }
            ? query with
            {
                Terms = SearchTerm.Parse(words),
                Warnings = [.. query.Warnings, "A minus leaves a word out, but only beside other words or filters."],
            }
            : narrowed;
    }

    private async Task<List<ChatId>> ChatsNamed(Person asker, string name)
    {
        PersonId? partner = name is ['@', ..] ? (await people.Get(name, asker)).Id : null;
        var chats = partner is null
            ? (await directory.Titles(asker.Id)).Select(chat => (Id: chat.Key, Name: chat.Value))
                .Concat((await directory.Open(asker)).Where(group => group.Joined).Select(group => (group.Id, group.Name)))
                .Where(chat => GroupNames.Key(chat.Name) == GroupNames.Key(name)).Select(chat => chat.Id).Distinct()
            : (await members.Of([asker.Id])).Where(membership => membership.Partner == partner).Select(membership => membership.ChatId);
        return chats.ToList() is [_, ..] found
            ? found
            : throw Refusal.NotFound($"You are in no chat named '{UserInput.Shorten(name, 40)}'.");
    }

    // A known filter, one that is not, a word to leave out, or a phrase, which is passed over whole.
    [GeneratedRegex("""
        (?<!\S)(?:
            (?<name>from|in|on|before|after|has|is)[:：]\s*(?<value>"[^"]+"|[^\s"]+)(?!\S)
            | (?<name>-?[a-z]{2,12}):(?<value>"[^"]+"|[^\s":/\\][^\s"]*)(?!\S)
            | -(?<excluded>"[^"]+"|\p{L}[^\s"]*)(?!\S)
            | "[^"]*")
        """, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Tokens();

    [GeneratedRegex("""[“”„＂](?<inside>[^“”„＂"]+)[“”＂]|[«»‹›](?<inside>[^«»‹›"]+)[«»‹›]|[「『｢](?<inside>[^」』｣"]+)[」』｣]""")]
    private static partial Regex OtherQuotes();
}
