using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Live;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>A chat's messages: a run of them, the changes after a stamp, or a new one from the composer.</summary>
[OutputCached<MessagesPolicy>]
internal sealed class MessagesModel(
    AccessCache access, Transcript transcript, ChangePages changes, Sending sending, Uploads uploads, Discards discards,
    Limits limits, Mentions mentions) : WritingPage(mentions)
{
    public Window Window { get; private set; } = null!;

    public async Task<IActionResult> OnGet()
    {
        var chat = await access.Chat(Request);
        if (Request.Stamp("after") is { } after)
        {
            await Fragment.Send(HttpContext, Views.ContentType, (await changes.ToHead(chat, after)).Fragment);
            return new EmptyResult();
        }
        Window = await WindowQuery.Of(Request).Read(transcript, chat);
        return Page();
    }

    public async Task<IActionResult> OnPost()
    {
        var form = HttpContext.Features.Get<IncomingForm>();
        if (Request.ContentLength > limits.FileBytes + IncomingForm.LargestBody)
            throw uploads.TooLarge();

        var file = form?.File is null ? null : await Save(form);
        Sent sent;
        try
        {
            if (file is not null)
                await form!.ReadToNextFile();
            if (form?.File is not null)
                throw Refusal.Invalid("A message can have one file.");
            await AskIfLarge(Request.Field("content"), TextFormat.Chat);
            var clientId = Request.Field("clientId") ?? await NameFromPage(file);
            sent = await sending.Send(new Draft(
                Visit.Chat, Me.Id, Request.Field("content"), clientId, Requests.MessageId(Request.Field("replyTo"), "replyTo"), file,
                Placement: Placement));
        }
        catch (Refusal) when (file is not null)
        {
            // After any other error the commit may have gone through, so the file stays.
            await discards.Add([file.Key]);
            throw;
        }

        if (file is not null && sent.IsRepeat)
            await discards.Add([file.Key]);
        return await AnswerWriter(sent.Message, sent.Message.ThreadId is { } thread ? $"/threads/{thread}" : "");
    }

    private async Task<StoredFile> Save(IncomingForm form)
    {
        try
        {
            return await uploads.Save(form.FileName, form.File!.FileStream!, cancel: HttpContext.RequestAborted);
        }
        catch (BucketException)
        {
            // A browser shows no answer until it has sent everything, and the text to hand back may follow the file.
            await form.ReadToNextFile();
            throw;
        }
    }

    /// <summary>Without script, the same text from the same page is the same message, so a double click sends once.</summary>
    private async Task<string?> NameFromPage(StoredFile? file)
    {
        if (Request.Field("page") is not { } page)
            return null;
        var attached = file is null ? "" : $"{file.Name} {await uploads.Checksum(file)}";
        return Secret.Hash($"{page} {Request.Field("replyTo")} {attached} {Request.Field("content")}")[..24];
    }

    private Placement Placement =>
        Request.Field("inThread") is null ? Placement.Chat : Request.Field("alsoInChat") is null ? Placement.Thread : Placement.Both;
}
