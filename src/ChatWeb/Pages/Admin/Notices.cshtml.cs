using ChatWeb.Access;
using ChatWeb.Core.AdminNotices;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

/// <summary>Dismisses a notice, for all admins.</summary>
[AdminsOnly]
internal sealed class NoticesModel(NoticeBoard board) : SitePage
{
    public async Task<IActionResult> OnPost(long id)
    {
        await board.Dismiss(id);
        return SeeOther(Request.NextOr("/admin/people"));
    }
}
