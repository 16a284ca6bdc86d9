using ChatWeb.Core.Data;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Writing;

/// <param name="Created">Null if its millisecond is full.</param>
/// <param name="Existing">Null for a message that is new here.</param>
internal sealed record MatchedMessage(SourceMessage Source, PersonId Author, Stamp? Created, ExistingMessage? Existing);

/// <summary>
/// Finds what is stored of an export's messages, and gives each new one its stamp. Messages that share a millisecond take its
/// microseconds in turn.
/// </summary>
internal sealed class MessageMatcher(Database database, ChatId chat, PeopleImporter people)
{
    public const int MaxInMillisecond = 1000;

    public async Task<List<MatchedMessage>> Match(List<SourceMessage> batch)
    {
        var groups = batch.GroupBy(message => message.Id.Time, (_, group) => group.ToList()).ToList();
        var stored = await StoredFor(groups);
        List<MatchedMessage> all = [];
        foreach (var group in groups)
        {
            List<MatchedMessage> messages = [];
            foreach (var message in group)
                messages.Add(new(message, await people.Get(message.Author), message.Id.Time, null));
            var existing = stored[group[0].Id.Time].ToList();
            all.AddRange(group is [{ Fingerprint: null }]
                ? [messages[0] with { Existing = existing.FirstOrDefault() }]
                : MatchMillisecond(group[0].Id.Time, messages, existing));
        }
        return all;
    }

    private static List<MatchedMessage> MatchMillisecond(Stamp start, List<MatchedMessage> messages, List<ExistingMessage> existing)
    {
        var next = existing is [] ? start.Value : existing[^1].Created.Value + 1;
        MatchedMessage Pair(MatchedMessage message, Func<SourceMessage, ExistingMessage, bool> fits) =>
            message.Existing is null
            && existing.Find(each => each.Imported && each.SenderId == message.Author && fits(message.Source, each)) is { } found
            && existing.Remove(found)
                ? message with { Existing = found, Created = found.Created }
                : message;

        // Only an edit or a deletion can have changed the fingerprint of a message.
        return messages
            .ConvertAll(message => Pair(message, (source, each) => each.SourceFingerprint == source.Fingerprint))
            .ConvertAll(message => Pair(message, (source, each) => source.Edited.Value > 0 || each.SourceEdited?.Value > 0 || each.Deleted))
            .ConvertAll(message => message.Existing is not null
                ? message
                : message with { Created = next < start.Value + MaxInMillisecond ? new(next++) : null });
    }

    /// <summary>Looks up one microsecond after another, since the planner may scan a whole chat for a range.</summary>
    private async Task<ILookup<Stamp, ExistingMessage>> StoredFor(List<List<SourceMessage>> groups)
    {
        List<(Stamp Time, ExistingMessage Message)> stored = [];
        for (var offset = 0; groups is not [] && offset < MaxInMillisecond; offset++)
        {
            Stamp At(List<SourceMessage> group) => new(group[0].Id.Time.Value + offset);
            var found = await ExistingMessage.In(database, chat, groups.Select(At));
            stored.AddRange(groups.Where(group => found.ContainsKey(At(group))).Select(group => (group[0].Id.Time, found[At(group)])));
            groups = groups.FindAll(
                group => group[0].Fingerprint is not null && (found.ContainsKey(At(group)) || offset + 1 < group.Count));
        }
        return stored.ToLookup(each => each.Time, each => each.Message);
    }
}
