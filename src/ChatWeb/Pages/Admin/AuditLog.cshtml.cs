using ChatWeb.Access;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Text;
using ChatWeb.Http;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class AuditLogModel(AuditLog log) : SitePage
{
    public AuditCategory? Category { get; private set; }

    public PagedList<AuditLogRow> Rows { get; private set; } = null!;

    public async Task OnGet(string? q, string? topic)
    {
        Category = string.IsNullOrEmpty(topic)
            ? null
            : UserInput.Choice<AuditCategory>(topic, $"'topic' must be one of: {string.Join(", ", Enum.GetNames<AuditCategory>())}.");
        Rows = await log.Read(Category, q, Request.PageNumber());
    }
}
