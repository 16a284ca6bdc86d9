using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Retention;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

/// <summary>The admin's view of a group. Its route has no chatId, since an admin need not be a member.</summary>
[AdminsOnly]
internal sealed class GroupModel(
    ChatDirectory directory, MemberListCache memberLists, Managers managers, GroupAssignments assignments,
    ChatRetentionEditor retention, Holds holds, GroupDeleter deleter) : FormPage
{
    public GroupSummary Group { get; private set; } = null!;

    public PagedList<Contact> Candidates { get; private set; } = null!;

    public RetentionOfChat Retention { get; private set; } = null!;

    private ChatId Id => new(RouteNumber("groupId"));

    public Task<IActionResult> OnPostAppoint(long id) => Saved(managers.Appoint(Me, Id, new(id)));

    public Task<IActionResult> OnPostNewcomers(bool on) => Saved(assignments.SetForNewcomers(Me, Id, on));

    public Task<IActionResult> OnPostHold() => Saved(holds.SetOnGroup(Me, Id, on: true));

    public Task<IActionResult> OnPostRelease() => SavedIfRecent(() => holds.SetOnGroup(Me, Id, on: false));

    public async Task<IActionResult> OnPostDelete(string? name)
    {
        await EnsureRecentSignIn();
        await deleter.Delete(Me, Id, name);
        return SeeOther("/admin/groups?saved=delete");
    }

    protected override async Task Load()
    {
        Group = (await directory.Summaries(Id)).SingleOrDefault() ?? throw Refusal.NotFound("There is no such group.");
        Retention = await retention.Read(Me, Id);
        var memberList = await memberLists.Of(await directory.Get(Id));
        var eligible = memberList.Members.Where(member => member is { IsGuest: false, IsDeactivated: false, IsBot: false });
        Candidates = PagedList.OfFolded(
            eligible.ExceptBy(memberList.Managers, member => member.Id), member => member.Folded,
            Request.Query["q"], Request.PageNumber());
    }
}
