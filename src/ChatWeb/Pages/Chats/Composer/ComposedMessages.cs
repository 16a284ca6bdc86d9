using ChatWeb.Core.Accounts;
using ChatWeb.Core.Markup.Parsing;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Sharing;
using ChatWeb.Core.Text;
using ChatWeb.Http;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>What only a message's writer is told about it.</summary>
/// <param name="Unquoted">Why a link of its to another message is not shown quoted.</param>
internal sealed record MessageRemarks(Message Message, Unreached Unreached, ShareRisk Unquoted)
{
    public bool IsEmpty => Unreached.IsEmpty && Unquoted == ShareRisk.None;
}

/// <summary>What happens to a text from one of our forms, and not to one from a program: questions, quotes and remarks.</summary>
internal sealed class ComposedMessages(Mentions mentions, UnreachedMentions unreached, MessageSharing sharing)
{
    /// <summary>Asks about what may misfire, unless the form says yes already, and quotes its links to messages.</summary>
    /// <param name="before">The message that it is an edit of.</param>
    public async Task<Draft> Prepare(HttpRequest request, Draft draft, Message? before = null)
    {
        if (request.Field("confirmed") is null && await Warnings(draft, before) is [_, ..] warnings)
            throw Refusal.NeedsConfirmation($"{string.Join(' ', warnings)} Send it anyway?");
        return await sharing.WithQuotes(draft, request.AbsoluteUrl(""));
    }

    public async Task<MessageRemarks> RemarksOn(HttpRequest request, Person writer, Message message) =>
        new(message, await unreached.Of(writer, message), await sharing.RiskOfQuoting(writer.Id, message, request.AbsoluteUrl("")));

    /// <summary>All of them are shown at once, because one yes answers them all.</summary>
    private async Task<List<string>> Warnings(Draft draft, Message? before)
    {
        List<string> warnings = [];
        if (before is null && TypedCommand.Parse(draft.Content) is { } command)
            warnings.Add($"{command.Name} does not work as a command here, so everyone in the chat would see it as text.");
        var reached = MentionFinder.MayHaveAny(draft.Content)
            ? await mentions.ReachInLargeGroup(draft.Sender, draft.Chat, new(UserInput.Message(draft.Content), draft.Format), before)
            : 0;
        if (reached > 0)
            warnings.Add($"This will notify {Format.Count(reached, "person", "people")}.");
        return warnings;
    }
}
