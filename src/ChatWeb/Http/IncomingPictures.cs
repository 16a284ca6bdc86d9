using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Files;
using ChatWeb.Core.Pictures;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Http;

/// <summary>Takes the one file of a form that is to become a <see cref="SmallPicture"/>. It waits on disk, to bound memory.</summary>
internal sealed class IncomingPictures(TempFolder temp)
{
    private static readonly SemaphoreSlim InMemory = new(4);

    /// <param name="use">Called once the whole form has been read.</param>
    public async Task Receive(HttpContext context, Func<byte[], Task> use)
    {
        if (context.Features.Get<IncomingForm>() is not { File.FileStream: { } upload } form)
            throw Refusal.Invalid("Choose a picture to upload.");
        await using var file = await temp.Spool(upload, SmallPicture.MaxUploadMegabytes << 20, context.RequestAborted)
            ?? throw SmallPicture.TooLarge();
        await form.ReadToNextFile();
        await InMemory.Run(async () =>
        {
            var bytes = new byte[file.Length];
            file.Position = 0;
            await file.ReadExactlyAsync(bytes);
            await use(bytes);
        }, context.RequestAborted);
    }
}
