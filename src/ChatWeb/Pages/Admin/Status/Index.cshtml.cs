using ChatWeb.Access;
using ChatWeb.Core.Status;
using ChatWeb.Status;

namespace ChatWeb.Pages.Admin.Status;

[AdminsOnly]
internal sealed class StatusModel(SiteStatus status, NodeHeartbeat heartbeat, SiteUsage usage) : SitePage
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(3);

    public StatusReport Report { get; private set; } = null!;

    public ActivePeople Active { get; private set; } = null!;

    public List<ChatDiskUse> Chats { get; private set; } = [];

    public List<PersonDiskUse> Uploaders { get; private set; } = [];

    public async Task OnGet()
    {
        await heartbeat.Report();
        var report = status.Check(Timeout);
        (Active, Chats, Uploaders) = (await usage.Active(), await usage.LargestChats(), await usage.LargestUploaders());
        Report = await report;
    }
}
