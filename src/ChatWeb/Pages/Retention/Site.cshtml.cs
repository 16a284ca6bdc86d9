using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Retention;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Retention;

/// <summary>The site's retention rules. The form first leads to a question, which holds the same fields.</summary>
[AdminsOnly]
internal sealed class SiteRetentionModel(SiteRetentionEditor editor, RetentionRunner runner, Holds holds) : FormPage
{
    public static readonly string[] Fields = ["days", "directDays", "keepsDirect", "fileDays", "ipDays", "keepsPins", "managers"];

    public SiteRetention Site { get; private set; } = null!;

    /// <summary>Set while the page asks whether to apply it.</summary>
    public (SiteRetention Rules, ExpiryCounts Counts)? Proposed { get; private set; }

    public List<ChatRetention> Exceptions { get; private set; } = [];

    public List<Person> PeopleOnHold { get; private set; } = [];

    public DateTime? LastRun { get; private set; }

    /// <summary>What was typed, if the form has come back.</summary>
    public string? Typed(string field, int? stored) => KeepsPosted ? Posted(field) : stored > 0 ? $"{stored}" : "";

    public bool IsTicked(string field, bool stored) => KeepsPosted ? Request.Form.ContainsKey(field) : stored;

    [ChangesNothing]
    public async Task OnPostReview()
    {
        var rules = ReadForm();
        (Proposed, KeepsPosted) = ((rules, await runner.Preview(rules)), true);
    }

    [ChangesNothing]
    public void OnPostEdit() => KeepsPosted = true;

    public Task<IActionResult> OnPostApply()
    {
        var rules = ReadForm();
        return SavedIfRecent(() => editor.Change(Me, _ => rules));
    }

    protected override async Task Load() => (Site, Exceptions, PeopleOnHold, LastRun) =
        (await editor.Read(), await editor.Exceptions(), await holds.OnPeople(), await runner.LastFinished());

    private SiteRetention ReadForm()
    {
        int? Days(string field) => RetentionText.ParseDays(Request.Field(field));
        bool Ticked(string field) => Request.Form.ContainsKey(field);

        return Ticked("keepsDirect") && Days("directDays") is not null
            ? throw Refusal.Invalid("Give direct chats a number of days, or keep them for good, but not both.")
            : new(
                Days("days"), Ticked("keepsDirect") ? 0 : Days("directDays"), Days("fileDays"), Days("ipDays"), Ticked("keepsPins"),
                Ticked("managers"));
    }
}
