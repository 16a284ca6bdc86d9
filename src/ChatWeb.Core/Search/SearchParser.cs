using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;

namespace ChatWeb.Core.Search;

/// <summary>Parses the filters from:, in:, before:, after: and has:file. An invalid filter is searched for as a word.</summary>
internal sealed partial class SearchParser(People people, Members members, ChatDirectory directory)
{
    private const int MaxQueryLength = 200;

    public async Task<SearchQuery> Parse(Person asker, string? input, TimeZoneInfo zone)
    {
        if (input?.Length > MaxQueryLength)
            throw Refusal.Invalid($"A search can have at most {MaxQueryLength} characters.");

        var (query, words) = (new SearchQuery([]), UserInput.Repair(input ?? ""));
        foreach (var filter in Filters().Matches(words).Where(match => match.Groups["name"].Success).Reverse())
        {
            try
            {
                query = await With(
                    query, asker, filter.Groups["name"].Value.ToLowerInvariant(), filter.Groups["value"].Value.Trim('"'), zone);
                words = words.Remove(filter.Index, filter.Length);
            }
            catch (Refusal refusal)
            {
                query = query with { Warnings = [refusal.Message, .. query.Warnings] };
            }
        }
        return query with { Terms = SearchTerm.Parse(words) };
    }

    /// <summary>As in Slack, neither before nor after takes in its own day.</summary>
    public async Task<SearchQuery> With(SearchQuery query, Person asker, string filter, string value, TimeZoneInfo zone) => filter switch
    {
        "from" => query with { From = value == "me" ? asker.Id : (await people.Get(value.Trim(), asker)).Id },
        "in" => query with { Chat = await ChatNamed(asker, value) },
        "before" => query with { Before = zone.At(TimeZones.ParseDay(value)) },
        "after" => query with { After = zone.At(TimeZones.ParseDay(value).AddDays(1)) },
        _ => value.Equals("file", StringComparison.OrdinalIgnoreCase)
            ? query with { HasFile = true }
            : throw Refusal.Invalid("has: takes only file."),
    };

    private async Task<ChatId> ChatNamed(Person asker, string name)
    {
        PersonId? partner = name is ['@', ..] ? (await people.Get(name, asker)).Id : null;
        var chats = partner is null
            ? (await directory.Titles(asker.Id)).Where(chat => GroupNames.Key(chat.Value) == GroupNames.Key(name)).Select(chat => chat.Key)
            : (await members.Of([asker.Id])).Where(membership => membership.Partner == partner).Select(membership => membership.ChatId);
        return chats.ToList() is [var chat, ..]
            ? chat
            : throw Refusal.NotFound($"You are in no chat named '{UserInput.Shorten(name, 40)}'.");
    }

    // A phrase in quotes is passed over whole.
    [GeneratedRegex("""
        (?<!\S)(?:(?<name>from|in|before|after|has):(?<value>"[^"]+"|[^\s"]+)(?!\S)|"[^"]*")
        """, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Filters();
}
