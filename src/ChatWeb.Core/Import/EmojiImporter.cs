using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Pictures;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import;

/// <param name="Present">Those whose names a custom emoji had already.</param>
internal sealed record EmojiImportReport(int Added, int Present, List<(string File, Phrase Reason)> Refused);

/// <summary>Adds many custom emoji at once. It replaces none, and one that cannot be added stops no other.</summary>
internal sealed partial class EmojiImporter(CustomEmojis emojis)
{
    // Each batch looks through all messages once.
    private const int BatchSize = 500;
    private const int MaxBatchBytes = 16 << 20;

    /// <summary>Each file but the hidden ones that systems leave in folders, named as the file is.</summary>
    public static IEnumerable<SourceEmoji> In(ExportArchive archive) => (archive.LooseFile is { } loose ? [loose] : archive.All)
        .Where(file => !file.Path.Split('/').Any(part => part.StartsWith('.')) && file.Name is not ("Thumbs.db" or "desktop.ini"))
        .OrderBy(file => file.Path, StringComparer.Ordinal)
        .Select(file => new SourceEmoji(Separators().Replace(Path.GetFileNameWithoutExtension(file.Name).Trim(), "-"), file));

    /// <param name="creator">Null for an import or the command line.</param>
    public async Task<EmojiImportReport> Add(IAsyncEnumerable<SourceEmoji> all, Person? creator, bool isDryRun, CancellationToken cancel)
    {
        var before = (await emojis.All()).Select(emoji => emoji.Name).ToHashSet();
        var (report, batch, taken) = (new EmojiImportReport(0, 0, []), new List<NewEmoji>(), new HashSet<string>());
        async Task Store()
        {
            var added = isDryRun ? batch.Count : await emojis.AddAll(creator, batch);
            report = report with { Added = report.Added + added, Present = report.Present + batch.Count - added };
            batch.Clear();
        }

        await foreach (var (input, file) in all.WithCancellation(cancel))
        {
            cancel.ThrowIfCancellationRequested();
            try
            {
                var bytes = await file.ReadPicture();
                var name = FileKind.Of(bytes).ImageType is not null ? NewEmoji.ParseName(input)
                    : bytes is [(byte)'P', (byte)'K', ..] ? throw Refusal.Invalid("This is a damaged zip, or one inside another.")
                    : throw SmallPicture.Unreadable();
                if (before.Contains(name))
                {
                    report = report with { Present = report.Present + 1 };
                    continue;
                }
                if (taken.Contains(name))
                    throw Refusal.Conflict($"Another of these files is named :{name}: too.");
                if (before.Count + taken.Count >= CustomEmojis.MaxCount)
                    throw CustomEmojis.TooMany();
                batch.Add(await NewEmoji.Of(name, bytes));
                taken.Add(name);
            }
            catch (Exception error) when (error is Refusal || ArchiveFile.IsDamage(error))
            {
                report.Refused.Add((file.Path, (error as Refusal)?.Reason ?? Phrase.Verbatim(error.Message)));
            }
            if (batch.Count == BatchSize || batch.Sum(emoji => emoji.Picture.Length + (emoji.Animation?.Length ?? 0)) > MaxBatchBytes)
                await Store();
        }
        await Store();
        return report is { Added: 0, Present: 0, Refused: [] } ? throw Refusal.Invalid("There are no pictures to add.") : report;
    }

    [GeneratedRegex(@"[\s.]+")]
    private static partial Regex Separators();
}
