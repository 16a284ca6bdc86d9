using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Merging;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Provisioning;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin.Accounts;

/// <summary>Finds the account to merge a person's into, says what that would do, and does it.</summary>
[AdminsOnly]
internal sealed class MergeModel(People people, AccountList accounts, MergePreviews previews, AccountMerger merger, TimeProvider time)
    : FormPage
{
    public const int MaxCandidates = 10;

    public Person From { get; private set; } = null!;

    /// <summary>Null while it is being chosen.</summary>
    public Person? Into { get; private set; }

    public List<Phrase> Consequences { get; private set; } = [];

    public string Filter { get; private set; } = "";

    public List<UserAccount> Candidates { get; private set; } = [];

    private PersonId Id => new(RouteNumber("personId"));

    private PersonId? IntoId => long.TryParse(Request.Query["into"], out var id) ? new(id) : null;

    public async Task OnGet()
    {
        if (IntoId is not { } id)
            return;
        var into = await people.Get(id);
        (Consequences, Into) = (await previews.Describe(Me.Id, await people.Get(Id), into), into);
    }

    public async Task<IActionResult> OnPost()
    {
        var into = IntoId ?? throw Refusal.Invalid("Choose the account that remains.");
        await OnGet();
        await EnsureRecentSignIn();
        await merger.Merge(Me.Id, Id, into);
        return SeeOther($"/admin/people/{into}?saved=merge");
    }

    protected override async Task Load()
    {
        From = await people.Get(Id);
        if (Into is not null || From.IsErased)
            return;
        var (filter, others) = (new AccountFilter(Request, time), (await accounts.All()).FindAll(account => account.Id != Id));
        (Filter, Candidates) = (filter.Text, filter.Text == "" ? [] : filter.Apply(others));
    }
}
