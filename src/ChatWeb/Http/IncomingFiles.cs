using ChatWeb.Core.Accounts;
using ChatWeb.Core.Files;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Http;

/// <summary>Stores the files of a form for its message, and discards them if that is not sent.</summary>
internal sealed class IncomingFiles(Uploads uploads, OrphanedFiles orphanedFiles, RateLimiter rate, UploadQuotas quotas)
{
    /// <param name="send">Called once the whole form has been read.</param>
    public async Task<SendResult> Send(HttpContext context, PersonId sender, ChatId chat, Func<StoredFile[], Task<SendResult>> send)
    {
        var (files, mayBeSent) = (new List<StoredFile>(), false);
        try
        {
            if (context.Features.Get<IncomingForm>() is { File: not null } form)
                await Save(form, sender, await quotas.Room(sender, chat, context.Request.Field("clientId")), files, context.RequestAborted);

            // After an error that is no refusal, the commit may have gone through.
            mayBeSent = true;
            var sent = await send([.. files]);
            mayBeSent = !sent.IsRepeat;
            return sent;
        }
        catch (Refusal)
        {
            mayBeSent = false;
            throw;
        }
        finally
        {
            if (!mayBeSent && files.Count > 0)
                await orphanedFiles.Add(files.Select(file => file.Key));
        }
    }

    private async Task Save(IncomingForm form, PersonId sender, UploadRoom? room, List<StoredFile> files, CancellationToken cancel)
    {
        try
        {
            for (; form.File is not null; await form.ReadToNextFile())
            {
                rate.Take(sender, RateLimit.Uploading);
                files.Add(files.Count < Limits.MaxFilesPerMessage
                    ? await uploads.Save(form.FileName, form.File.FileStream!, room: room, cancel: cancel)
                    : throw Refusal.TooLarge(Phrase.Plural(
                        Limits.MaxFilesPerMessage, "A message can have at most {0} file.", "A message can have at most {0} files.")));
            }
        }
        catch (Exception error) when (error is S3Exception or Refusal { Kind: RefusalKind.TooMany or RefusalKind.DiskFull })
        {
            await form.SkipFiles();
            throw;
        }
    }
}
