using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup.Parsing;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Sharing;
using ChatWeb.Core.Text;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Commands;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>What only a message's writer is told about it.</summary>
/// <param name="Unquoted">Why a link of its to another message is not shown quoted.</param>
internal sealed record MessageRemarks(Message Message, Unreached Unreached, ShareRisk Unquoted)
{
    public bool IsEmpty => Unreached.IsEmpty && Unquoted == ShareRisk.None;
}

/// <summary>What happens to a text from one of our forms, and not to one from a program: questions, quotes and remarks.</summary>
internal sealed class ComposedMessages(Mentions mentions, UnreachedMentions unreached, MessageSharing sharing, Timeline timeline)
{
    /// <summary>Asks about what may misfire, unless the form says yes already, and quotes its links to messages.</summary>
    /// <param name="before">The message that it is an edit of.</param>
    /// <param name="showsRemarks">Whether the writer is then shown <see cref="RemarksOn"/> it. If not, they are asked first.</param>
    public async Task<Draft> Prepare(HttpRequest request, Draft draft, Message? before = null, bool showsRemarks = false)
    {
        var hasLostThread = false;
        if (draft.ReplyTo is { } parent && await timeline.HasExpired(draft.Chat, parent))
            (hasLostThread, draft) = (draft.Placement == Placement.Thread, draft with { ReplyTo = null, Placement = Placement.Chat });

        if (request.Field("confirmed") is null)
        {
            var missed = showsRemarks ? Unreached.None : await unreached.Of(RequestContext.Of(request.HttpContext).Person, draft);
            // All of them are shown at once, because one yes answers them all.
            Phrase[] warnings = [.. await Warnings(draft, before), .. WarningsOf(missed)];
            if (hasLostThread)
                warnings = ["The message that you replied to has expired, so yours would go to the chat.", .. warnings];
            if (warnings is not [])
                throw Refusal.NeedsConfirmation(Phrase.Sentences([.. warnings, "Send it anyway?"]));
        }
        return await sharing.WithQuotes(draft, request.AbsoluteUrl(""));
    }

    public async Task<MessageRemarks> RemarksOn(HttpRequest request, Person writer, Message message) =>
        new(message, await unreached.Of(writer, message), await sharing.RiskOfQuoting(writer.Id, message, request.AbsoluteUrl("")));

    private static string? CommandIn(string? content) =>
        TypedCommand.Parse(content)?.Name ?? (QuickReaction.EmojiIn(content) is { } emoji ? $"+{emoji}" : null);

    private static IEnumerable<Phrase> WarningsOf(Unreached missed)
    {
        var absent = missed.NonMembers.Select(person => person.Name).Union(missed.Teams.SelectMany(team => team.Absent)).ToList();
        if (absent is not [])
            yield return Phrase.Plural(absent.Count, "{1} is not in the chat.", "{1} are not in the chat.", Lists.Names(absent));
        var idle = missed.Teams.Where(team => !team.ReachedAnyone).Select(team => team.Team).Concat(missed.Unknown).ToList();
        if (idle is not [])
            yield return $"{Lists.Names(idle.ConvertAll(name => $"@{name}"))} would notify nobody.";
    }

    private async Task<List<Phrase>> Warnings(Draft draft, Message? before)
    {
        List<Phrase> warnings = [];
        if (CommandIn(draft.Content) is { } command && command != CommandIn(before?.Content))
            warnings.Add($"{command} does not work as a command here, so everyone in the chat would see it as text.");
        if (before is not null && before.Content != draft.Content && await sharing.IsSharedOutside(before))
            warnings.Add("Someone has shared this message to another chat, where people will see your edit too.");
        var reached = MentionFinder.MayHaveAny(draft.Content)
            ? await mentions.ReachInLargeGroup(draft.Sender, draft.Chat, new(UserInput.Message(draft.Content), draft.Format), before)
            : 0;
        if (reached > 0)
            warnings.Add(Phrase.Plural(reached, "This will notify {0} person.", "This will notify {0} people."));
        return warnings;
    }
}
