using ChatWeb.Access;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class AuditLogModel(AuditLog log, Database database) : SitePage
{
    public AuditCategory? Category { get; private set; }

    public PagedList<AuditLogRow> Rows { get; private set; } = null!;

    public async Task OnGet(string? q, string? topic)
    {
        Category = ParseCategory(topic);
        Rows = await log.Read(Category, q, Request.PageNumber());
    }

    public async Task<IActionResult> OnGetCsv(string? q, string? topic)
    {
        var rows = log.ReadAll(ParseCategory(topic), PagedList.ParseFilter(q));
        await database.Audit(new(AuditAction.AuditLogDownloaded, Me.Id));
        (Response.ContentType, Response.Headers.ContentDisposition) = ("text/csv; charset=utf-8", "attachment; filename=audit-log.csv");
        await Response.WriteAsync(
            Spreadsheet.ByteOrderMark + Spreadsheet.Csv([["time", "action", "actor", "subject", "chat", "ip_address", "description"]]));
        await foreach (var batch in rows.Chunk(1000))
            await Response.WriteAsync(Spreadsheet.Csv(batch.Select(Cells)), HttpContext.RequestAborted);
        return new EmptyResult();
    }

    private static string?[] Cells(AuditLogRow row) =>
    [
        Stamp.At(row.At).Iso, $"{row.Description.Action}", row.ActorUsername, row.SubjectUsername,
        row.Description.Chat is null ? null : row.Description.ChatName.English, row.IpAddress, row.Description.PlainText,
    ];

    private static AuditCategory? ParseCategory(string? topic) => string.IsNullOrEmpty(topic)
        ? null
        : UserInput.Choice<AuditCategory>(topic, $"'topic' must be one of: {string.Join(", ", Enum.GetNames<AuditCategory>())}.");
}
