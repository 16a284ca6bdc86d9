using ChatWeb.Access;
using ChatWeb.Core.Files;
using ChatWeb.Core.Import;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;

namespace ChatWeb.Pages.Emojis;

/// <summary>Takes zips, pictures or a folder. Sending them twice adds nothing twice.</summary>
[AdminsOnly]
internal sealed class EmojiImportModel(EmojiImporter importer, TempFolder temp, Limits limits) : FormPage
{
    public const int MaxShown = 500;

    /// <summary>The form's other input counts as a field too.</summary>
    public const int MaxFiles = IncomingForm.MaxFields - 1;

    public EmojiImportReport? Report { get; private set; }

    [RouteKind(RouteKind.Import)]
    public async Task OnPost()
    {
        if (HttpContext.Features.Get<IncomingForm>() is not { File: not null } form)
            throw Refusal.Invalid("Choose a zip, some pictures or a folder.");
        Report = await importer.Add(Pictures(form), Me, isDryRun: false, HttpContext.RequestAborted);
    }

    private async IAsyncEnumerable<SourceEmoji> Pictures(IncomingForm form)
    {
        for (; form.File?.FileStream is { } upload; await form.ReadToNextFile())
        {
            var name = FileName.Clean(form.FileName);
            var bytes = await temp.Spool(upload, (long)limits.ImportMegabytes << 20, HttpContext.RequestAborted);
            using var archive = ExportArchive.Open(name, bytes ?? throw ExportArchive.TooLarge(name, limits), limits);
            foreach (var picture in EmojiImporter.In(archive))
                yield return picture;
        }
    }
}
