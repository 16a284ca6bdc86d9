using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Previews;

/// <summary>Fetches link previews for a new or edited message. Each URL is tried once, because a late preview is useless.</summary>
internal sealed class PreviewJobHandler(Timeline timeline, LinkPreviews previews, OpenGraphReader reader, PublicUrl site) : IJobHandler
{
    private const string Name = "Preview";

    // The target is the message. The job lists change stamps instead of message ids, so an edit during a run causes another run.
    private const string WithLinks = $"""
        select '{Name}', m.id, s.chat_id,
            coalesce(lower(substring(content from '(?i)(?:https?://|www\.)([a-z0-9.:-]{"{1,255}"})')), ''), changed, 0
        from {ChangeRanges.Sql} cross join lateral (
            select * from messages where chat_id = s.chat_id and created > s.after and created <= s.through and not edited
            union all
            select * from messages where chat_id = s.chat_id and changed > s.after and changed <= s.through and edited offset 0) m
        where (select shows_previews from site_settings) and not imported and content ~* 'https?://|www\.'
        """;

    public JobKind Kind { get; } = new(Name, MaxConcurrent: 4);

    public static Task<int> Queue(Transaction transaction, ChangeRanges changes) => JobQueue.Add(transaction, WithLinks, changes);

    public async Task<JobResult> Run(Job job, CancellationToken cancel)
    {
        if (await timeline.Get([new MessageId(job.Target)]) is not [var message])
            return JobResult.Done;

        // Without a sign-in, this site's own pages have nothing to show.
        var own = $"{await site.Get()}/";
        var untried = await previews.Untried(message);
        foreach (var url in untried.Where(url => !url.StartsWith(own, StringComparison.OrdinalIgnoreCase)))
            await previews.Store(message, url, await reader.Read(url, cancel));
        return JobResult.Done;
    }
}
