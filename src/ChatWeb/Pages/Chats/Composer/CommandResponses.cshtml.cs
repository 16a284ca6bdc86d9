using ChatWeb.Core.Bots;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Htmx;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>The bots' private responses to the current person's slash commands.</summary>
internal sealed class CommandResponsesModel(CommandResponses responses, TextRenderer renderer) : SitePage
{
    public List<CommandStatus> Commands { get; private set; } = [];

    public Dictionary<CommandResponse, string> HtmlOf { get; } = [];

    public MessageId? Thread => RequestExtensions.MessageId(Request.Query["thread"], "thread");

    public string Path => PathOf(Current.Chat, Thread);

    /// <summary>The polling interval while a response can still arrive.</summary>
    public int? PollMilliseconds => Commands.FindLast(command => command.IsOpen || command.State == CommandState.Waiting)?.Age switch
    {
        null => null,
        < 3 * TimeSpan.MicrosecondsPerSecond => 250,
        < TimeSpan.MicrosecondsPerMinute => 1000,
        _ => 5000,
    };

    public static string PathOf(ChatId chat, MessageId? thread) => $"/chats/{chat}/answers{(thread is null ? "" : $"?thread={thread}")}";

    public async Task OnGet()
    {
        Commands = await responses.Of(Me.Id, Current.Chat, Thread);
        foreach (var answer in Commands.Where(command => command.Shows).SelectMany(command => command.Answers).Distinct())
            HtmlOf[answer] = await renderer.Html(new(answer.Content, answer.Format), Current.Chat, Me);
        if (!Request.IsHtmx() && Commands is [.., { State: CommandState.Waiting }])
            Response.Headers["Refresh"] = "1";
    }

    public async Task<IActionResult> OnPost(long id)
    {
        await responses.Dismiss(Me.Id, id);
        return SeeOther(Path);
    }
}
