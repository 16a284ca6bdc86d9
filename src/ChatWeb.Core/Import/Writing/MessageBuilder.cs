using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Writing;

/// <summary>Makes an export's message ready to be stored, with its text and with the parts that no earlier import gave it.</summary>
internal sealed class MessageBuilder(PeopleImporter people, FileImporter files, ImportReport report)
{
    /// <returns>Null for a message that is skipped and counted.</returns>
    public async Task<ImportedMessage?> Build(MatchedMessage matched)
    {
        var (source, author, _, existing) = matched;
        if (people.Erased.Contains(author))
            return Skip(SkipReasons.ErasedAuthor);
        if (matched.Created is not { } created)
            return Skip(SkipReasons.SameMillisecond(MessageMatcher.MaxInMillisecond));
        if (source.IsDeleted)
            return new(created, author, "", TextFormat.CommonMark, source.Edited, Deleted: true);

        HashSet<long> parts = [.. existing?.SourceParts ?? []];
        var (attached, stored) = await files.Of(source.Files, existing, parts);
        if (source.Text(attached) is not { Content.Length: <= Limits.MaxConvertedLength } text)
            return Skip(SkipReasons.TooLong(SourceMessage.MaxTextLength));
        if (string.IsNullOrWhiteSpace(text.Content) && attached is [])
            return Skip(SkipReasons.Empty);

        report.LeaveOut(source.Omissions.Concat(text.Omissions));
        var saved = await Marks("saved", source.SavedBy.Select(person => (person, default(Stamp))), parts);
        return new(created, author, text.Content, text.Format, source.Edited, Deleted: false)
        {
            SourceFingerprint = source.Fingerprint,
            Mentioned = text.Mentioned,
            Groups = text.Groups,
            Reactions = await Reactions(source, existing, parts),
            Files = stored,
            IsPinned = source.IsPinned && parts.Add(Fingerprints.Of("pin")) && existing is not { IsPinned: true },
            SavedBy = saved.ConvertAll(mark => mark.Person),
            Followers = await Marks("follows", source.Followers, parts),
            OtherParts = existing is null ? source.OtherParts : [],
            Parts = parts,
        };
    }

    private async Task<List<(string, PersonId)>> Reactions(SourceMessage source, ExistingMessage? existing, HashSet<long> parts)
    {
        List<(string, PersonId)> reactions = [];
        foreach (var (emoji, from) in source.Reactions)
        {
            var person = await people.Get(from);
            var isSettled = existing?.Reactions.Contains($"{emoji} {person}") == true
                || (existing is { HasSource: false, IsTouched: true } && people.Claimed.Contains(person));
            if (people.Erased.Contains(person))
                report.LeaveOut(Omissions.ErasedReactions);
            else if (parts.Add(Fingerprints.Of($"{emoji} {people.OriginalOf(from.Id)}")) && !isSettled)
                reactions.Add((emoji, person));
        }
        return reactions;
    }

    /// <summary>What is one person's own: that they have saved the message, or follow its thread.</summary>
    private async Task<List<(PersonId Person, Stamp Read)>> Marks(
        string kind, IEnumerable<(SourcePerson Person, Stamp Read)> given, HashSet<long> parts)
    {
        List<(PersonId Person, Stamp Read)> marks = [];
        foreach (var (from, read) in given)
        {
            var person = await people.Get(from);
            if (people.Erased.Contains(person))
                report.LeaveOut(Omissions.ErasedMarks);
            else if (parts.Add(Fingerprints.Of($"{kind} {people.OriginalOf(from.Id)} {read}")))
                marks.Add((person, read));
        }
        return [.. marks.DistinctBy(mark => mark.Person)];
    }

    private ImportedMessage? Skip(Phrase reason)
    {
        report.Skip(reason);
        return null;
    }
}
