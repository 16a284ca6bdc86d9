using System.Text;
using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Calls;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Saved;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;

namespace ChatWeb.Pages.Chats.Commands;

/// <summary>The built-in commands that write a message.</summary>
internal sealed partial class MessageCommands(
    People people, ChatCreator chatCreator, CallLinks calls, NotesToSelf notes, Database database)
{
    /// <summary>Only the first name counts. A second one may well be whom the message is about.</summary>
    public async Task<CommandResult> Direct(CommandCall call)
    {
        if (Recipient().Match(call.Text) is not { Success: true } found)
            throw Refusal.Invalid("Say who it is for, as in /dm @kim hello.");
        var person = await people.Get(found.Groups["name"].Value.Normalize(NormalizationForm.FormKC), call.Writer);
        if (person.IsDeactivated)
            throw Refusal.Invalid($"{person.Name} is deactivated.");

        var (chat, text) = (await chatCreator.GetOrCreateDirect(call.Writer, [person]), call.Text[found.Length..]);
        return text == "" && !call.HasFiles
            ? new OpenPage($"/chats/{chat}")
            : new SendMessage(draft => draft.MovedTo(chat) with { Content = text });
    }

    public static CommandResult Me(CommandCall call)
    {
        var italic = Array.Find([$"*{call.Text}*", $"_{call.Text}_"], text =>
            new MessageText(text, TextFormat.Composer).Blocks is [{ Children: [Styled { Style: Style.Italic }] }]);
        return call.Text == ""
            ? throw Refusal.Invalid("Say what you do, as in /me waves.")
            : new SendMessage(draft => draft with { Content = italic ?? call.Text });
    }

    public static CommandResult Shrug(CommandCall call) =>
        new SendMessage(draft => draft with { Content = $@"{call.Text} ¯\_(ツ)_/¯".Trim() });

    public async Task<CommandResult> Call(CommandCall call) => call.WithoutFiles().Text == ""
        ? new SendMessage(await calls.NewCall())
        : throw Refusal.Invalid("/call takes nothing more. It posts a link for everyone in this chat.");

    /// <summary>The question and the options stand in quotes, between pipes or on lines of their own. Otherwise the form opens.</summary>
    public static CommandResult Poll(CommandCall call)
    {
        var parts = AllQuoted().Match(call.Text) is { Success: true } quoted
            ? [.. quoted.Groups["part"].Captures.Select(part => part.Value)]
            : call.Text.Split(
                call.Text.Contains('\n') ? '\n' : '|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (parts is [var question, _, ..])
        {
            var options = parts[1..].Select(option => MrkdwnConverter.WithEmoji(option is ['-', ' ', .. var item] ? item : option));
            var poll = Core.Polls.Poll.Parse(options, isMultiple: false, isAnonymous: false);
            return new SendMessage(draft => poll.AddTo(draft with { Content = question }));
        }

        var thread = call.WithoutFiles().Draft.Placement == Placement.Chat ? null : call.Draft.ReplyTo;
        var given = UserInput.Line(parts.FirstOrDefault(), "A question without options", Limits.MaxTopicLength);
        return new OpenPage($"/chats/{call.Chat.Id}/poll?thread={thread}&question={Uri.EscapeDataString(given)}", IsDialog: true);
    }

    public async Task<CommandResult> Remind(CommandCall call)
    {
        if (call.WithoutFiles().Text is ['@' or '#' or '＠', ..])
            throw Refusal.Invalid("You can remind only yourself. To reach someone else at a time, send a message later.");
        var now = await database.Now();
        if (FutureTime.TakeFrom(LeadingMe().Replace(call.Text, ""), call.Zone, now.Time) is not (var at, { Length: > 0 } text))
            throw Refusal.Invalid("Say what and when, once, as in /remind me to call Kim in 20 minutes, tomorrow or on Jan 5 at 15:00.");
        if (at <= now)
            throw Refusal.TimeHasPassed();

        await notes.Remind(call.Writer, call.Draft with { Content = LeadingTo().Replace(text, "") }, at);
        return new TellWriter($"You will be reminded on {Format.InZone(at, call.Zone)}.")
        {
            Link = ("Saved", "/saved"),
        };
    }

    [GeneratedRegex(@"^[@＠]?(?<name>[^\s,:]*[^\s,:.])[,:.]?\s*")]
    private static partial Regex Recipient();

    [GeneratedRegex("""^(?:["“„](?<part>[^"“”„]*)["”“]\s*)+$""")]
    private static partial Regex AllQuoted();

    [GeneratedRegex(@"^me\s+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LeadingMe();

    [GeneratedRegex(@"^to\s+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LeadingTo();
}
