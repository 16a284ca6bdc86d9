using ChatWeb.Access;
using ChatWeb.Core.Provisioning;
using ChatWeb.Http;

namespace ChatWeb.Pages.Admin.Accounts;

/// <summary>Takes a list of people, shows what would happen, and then does it.</summary>
[AdminsOnly]
internal sealed class UserImportModel(UserImporter importer) : FormPage
{
    /// <summary>Of each outcome. Bad rows are all shown.</summary>
    public const int MaxShown = 500;

    /// <summary>What was pasted, or what the file held.</summary>
    public string List { get; private set; } = "";

    public string[] IgnoredColumns { get; private set; } = [];

    /// <summary>Null until a list has been checked.</summary>
    public ILookup<RowOutcome, PlannedRow>? Rows { get; private set; }

    public bool IsDone { get; private set; }

    public bool IsRecent { get; private set; }

    [RouteKind(RouteKind.UserList)]
    public async Task OnPostCheck()
    {
        List = Request.Field("list") ?? "";
        if (HttpContext.Features.Get<IncomingForm>()?.File?.FileStream is { } file)
            List = await UserList.ReadText(file, HttpContext.RequestAborted);
        await Show(importer.Plan);
    }

    public async Task OnPostImport()
    {
        List = Request.Field("list") ?? "";
        await EnsureRecentSignIn();
        await Show(list => importer.Import(Me.Id, list));
        IsDone = true;
    }

    protected override async Task Load()
    {
        IsRecent = await HasRecentSignIn();
        if (List == "")
            List = Posted("list") ?? "";
    }

    private async Task Show(Func<UserList, Task<List<PlannedRow>>> run)
    {
        var list = UserList.Parse(List);
        (IgnoredColumns, Rows) = (list.IgnoredColumns, (await run(list)).ToLookup(row => row.Outcome));
    }
}
