using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Moderation;
using ChatWeb.Core.Primitives;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Moderation;

[AllowNonMemberReads(AndPosts = true)]
internal sealed class ReportModel(Reports reports, Timeline timeline) : FormPage
{
    public Message Message { get; private set; } = null!;

    private MessageId Id => new(RouteNumber("id"));

    public Task<IActionResult> OnPost(string? reason) => Saved(reports.Add(Me.Id, Current.Chat, Id, reason));

    protected override async Task Load() => Message = await timeline.Get(Current.Chat, Id);
}
