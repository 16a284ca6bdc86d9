using System.Buffers.Text;
using System.Text;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Slack;
using ChatWeb.Http;

namespace ChatWeb.SlackApi;

/// <summary>An error with one of Slack's error codes.</summary>
/// <param name="cause">An explanation for the bot's developer.</param>
internal sealed class SlackError(string code, string? cause = null) : Exception(code)
{
    public string? Cause { get; } = cause;
}

/// <summary>One call of the Web API.</summary>
/// <param name="SeesEmails">Whether the bot may read people's e-mail addresses.</param>
internal sealed record SlackCall(Person Bot, string Token, bool SeesEmails, LooseJson Arguments, HttpRequest Request)
{
    private const int DefaultLimit = 100;
    private const int MaxLimit = 1000;

    public LooseJson this[string name] => Arguments[name];

    /// <summary>The site's URL, as the bot sees it.</summary>
    public string Site => Request.AbsoluteUrl("");

    public int Limit => this["limit"].Number is > 0 and var limit ? Math.Min(limit, MaxLimit) : DefaultLimit;

    /// <summary>The number at which the page before ended.</summary>
    public long? Cursor => this["cursor"].Text is not { } cursor
        ? null
        : Base64Url.IsValid(cursor) && long.TryParse(Base64Url.DecodeFromChars(cursor), out var number) && number is >= 0 and < 1L << 60
            ? number
            : throw new SlackError("invalid_cursor");

    /// <param name="last">Null on the last page.</param>
    public static object Metadata(long? last) => new { next_cursor = Base64Url.EncodeToString(Encoding.ASCII.GetBytes($"{last}")) };

    /// <summary>The page that is asked for, of a list in the order of its ids.</summary>
    public (List<T> Items, object Metadata) Page<T>(IEnumerable<T> all, Func<T, long> id)
    {
        var after = Cursor ?? 0;
        var items = all.Where(item => id(item) > after).OrderBy(id).Take(Limit + 1).ToList();
        return items.Count > Limit ? (items[..Limit], Metadata(id(items[Limit - 1]))) : (items, Metadata(null));
    }

    /// <summary>For an argument that lists things with commas.</summary>
    public string[] List(string name) =>
        [.. this[name].Texts.Concat(this[name].Raw.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))];
}
