using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Moderation;
using ChatWeb.Core.Offboarding;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using ChatWeb.Pages.Admin.Accounts;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Moderation;

/// <summary>The admins' queue of reported messages.</summary>
[AdminsOnly]
internal sealed class ReportsModel(Reports reports, People people, PersonOffboarding offboarding) : FormPage
{
    public PagedList<ReportedMessage> Waiting { get; private set; } = null!;

    public Dictionary<PersonId, PersonConfirmations> Writers { get; private set; } = [];

    public Task<IActionResult> OnPostDismiss(long id) => SavedIfFound(reports.Dismiss(Me, new(id)));

    public Task<IActionResult> OnPostDelete(long id) => SavedIfFound(reports.DeleteMessage(Me, new(id)));

    public Task<IActionResult> OnPostDeactivate(long id, long warned) =>
        Saved(offboarding.Deactivate(Me, new(id), warned, PersonConfirmations.KeepsWebhooks(Request, id)));

    protected override async Task Load()
    {
        Waiting = await reports.Waiting(Request.PageNumber());
        var writers = await people.Get(Waiting.Items.Select(each => each.Message.SenderId).Distinct());
        var dependents = await offboarding.DependentsOf(writers.ConvertAll(writer => writer.Id));
        Writers = writers.ToDictionary(writer => writer.Id, writer => new PersonConfirmations(writer, dependents[writer.Id]));
    }
}
