using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Polls;

/// <summary>A poll as every member sees it. It names no voter.</summary>
internal sealed record Poll(string[] Options, int[] Counts, int Voters, bool IsMultiple, bool IsAnonymous, bool IsClosed)
{
    public const int MaxOptions = 20;
    public const int MaxOptionLength = 150;

    /// <summary>A poll with no votes yet. Blank options are left out.</summary>
    public static Poll Parse(IEnumerable<string?>? input, bool isMultiple, bool isAnonymous)
    {
        var options = (input ?? []).Select(option => UserInput.Line(option, "An option", MaxOptionLength)).Where(UserInput.IsVisible)
            .Take(MaxOptions + 1).ToArray();
        if (options.Length is < 2 or > MaxOptions)
            throw Refusal.Invalid(Phrase.Plural(MaxOptions, "A poll needs 2 to {0} option.", "A poll needs 2 to {0} options."));
        if (options.GroupBy(option => option).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw Refusal.Invalid($"The option '{twice.Key}' is there twice.");
        return new(options, new int[options.Length], Voters: 0, isMultiple, isAnonymous, IsClosed: false);
    }

    /// <summary>What a member's row in the chat list calls a vote of theirs.</summary>
    public static string VoteKey(MessageId message, long option) => $"{message}-v{option}";

    /// <summary>Makes a draft's text the question of this poll.</summary>
    public Draft AddTo(Draft draft) => string.IsNullOrWhiteSpace(draft.Content)
        ? throw Refusal.Invalid("A poll needs a question.")
        : draft with { Parts = [.. draft.Parts, Store] };

    public Task Store(Transaction transaction, MessageId message) => transaction.Run(
        "insert into polls values (@message, @Options, @Counts, @Voters, @IsMultiple, @IsAnonymous, @IsClosed)",
        new { message, Options, Counts, Voters, IsMultiple, IsAnonymous, IsClosed });
}
