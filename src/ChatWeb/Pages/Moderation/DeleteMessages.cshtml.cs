using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Moderation;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Moderation;

[AdminsOnly]
internal sealed class DeleteMessagesModel(BulkDeleter deleter, People people) : FormPage
{
    public Person Writer { get; private set; } = null!;

    public DeletableCounts Counts { get; private set; } = null!;

    public int? Deleted => Refused is null && int.TryParse(Request.Query["deleted"], out var count) ? count : null;

    private PersonId Id => new(RouteNumber("personId"));

    public async Task<IActionResult> OnPost(string? period)
    {
        var chosen = UserInput.Choice<DeletionPeriod>(period, "Choose the last hour, the last 24 hours or all time.");
        await EnsureRecentSignIn();
        return SeeOther($"{Request.Path}?deleted={await deleter.Delete(Me, Id, chosen)}");
    }

    protected override async Task Load() => (Writer, Counts) = (await people.Get(Id), await deleter.Count(Id));
}
