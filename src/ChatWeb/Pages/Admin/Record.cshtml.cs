using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Auditing;
using ChatWeb.Web;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class RecordModel(AuditLog log) : SitePage
{
    public Topic? Topic { get; private set; }

    public Listing<AuditLine> Lines { get; private set; } = null!;

    public async Task OnGet(string? q, string? topic)
    {
        Topic = string.IsNullOrEmpty(topic)
            ? null
            : TypedText.Choice<Topic>(topic, $"'topic' must be one of: {string.Join(", ", Enum.GetNames<Topic>())}.");
        Lines = await log.Read(Topic, q, Request.PageNumber());
    }
}
