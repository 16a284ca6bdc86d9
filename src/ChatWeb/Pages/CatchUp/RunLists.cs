using ChatWeb.Access;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Inbox;
using ChatWeb.Http;
using ChatWeb.Pages.Inbox;

namespace ChatWeb.Pages.CatchUp;

/// <summary>
/// Builds a page of runs: those that the request says it shows already, in their order, and then what else waits. So asking again never
/// takes away or reorders what someone is reading.
/// </summary>
internal sealed class RunLists(AccessCache access, RenderedRowCache rowCache, CatchUpQueue queue, UnreadRuns runs, ChatDirectory directory)
{
    /// <returns>Null if the request has the present version already.</returns>
    public async Task<RunList?> Load(HttpRequest request, string path, bool onlyThreads = false)
    {
        var current = RequestContext.Of(request.HttpContext);
        var (me, chats) = (current.Person.Id, await access.Chats(current.Viewer.Memberships.Keys));
        var version = $"{InboxPolicy.SumOfHeads(chats)}.{current.Person.Revision}";
        if (request.Query["version"] == version)
            return null;

        var rows = (await rowCache.Of(current, chats)).ConvertAll(each => each.Row);
        var waiting = (await queue.Of(me, rows)).FindAll(each => !onlyThreads || each.Thread is not null);
        var shown = request.Query["shown"].Take(RunList.PageSize).Select(UnreadRun.Parse).DistinctBy(run => run.Id).ToList();
        var passed = $"{request.Query["passed"]}".Split('.').Intersect(waiting.Select(each => each.Id)).ToArray();
        var withMuted = onlyThreads || request.Query.ContainsKey("muted");
        var byIsLeftOut = waiting.ExceptBy(passed.Concat(shown.Select(run => run.Id)), each => each.Id)
            .ToLookup(each => each.IsMuted && !withMuted);
        var added = byIsLeftOut[false].Take(RunList.PageSize - shown.Count).ToList();
        foreach (var each in added)
            shown.Add(await queue.Start(me, each));

        var list = new RunList(path, await Items(current, shown, rows), version)
        {
            Passed = passed,
            WithMuted = withMuted && !onlyThreads,
            Waiting = waiting,
            Further = byIsLeftOut[false].Count() - added.Count,
            FurtherAddressed = byIsLeftOut[false].Skip(added.Count).Count(each => each.IsAddressed),
            HasGrown = added is not [],
            Muted = byIsLeftOut[true].Count(),
        };
        foreach (var item in list.Items.Where(item => item.Run.State == RunState.Open && !list.IsHome && request.ReadsByItself()))
        {
            foreach (var part in item.Messages.Parts)
                await runs.Read(me, item.Run, item.RangeOf(part));
        }
        return list;
    }

    /// <summary>For script, which replaces one run and needs no links to the others.</summary>
    public async Task<RunList> LoadOne(RequestContext current, UnreadRun run) =>
        new("/unread", await Items(current, [run], await rowCache.Find(current, await access.Chat(run.Chat)) is { } row ? [row] : []), "");

    /// <summary>A run in a chat that the person is not in is left out.</summary>
    private async Task<List<RunItem>> Items(RequestContext current, List<UnreadRun> shown, List<ChatRow> rows)
    {
        var own = shown.Join(rows, run => run.Chat, row => row.Id, (run, row) => (Run: run, Row: row)).ToList();
        var loaded = await runs.Load(current.Person.Id, own.ConvertAll(each => (each.Run, each.Row.Head)));
        List<RunItem> items = [];
        foreach (var ((run, row), messages) in own.Zip(loaded))
        {
            var mayWrite = !row.Archived && (!(await access.Chat(row.Id)).IsReadOnly
                || (await directory.Heading(current.Person.Id, row.Id, counts: false)).MayManage);
            items.Add(new(run, row, messages, mayWrite));
        }
        return items;
    }
}
