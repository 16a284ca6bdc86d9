using System.Text;
using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Offboarding;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Provisioning;
using ChatWeb.Core.Text;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin.Accounts;

/// <summary>Confirms an action on many people, and then does it to exactly those whom it showed.</summary>
[AdminsOnly]
internal sealed class SelectedModel(
    AccountList accounts, AccountEditor editor, WelcomeLinks links, GroupAssignments groups, People people, PersonOffboarding offboarding,
    TimeProvider time) : FormPage
{
    public const int MaxNamed = 100;

    public BulkAction? Chosen => Array.Find(BulkAction.All, action => $"{action.Kind}" == Request.Query["do"]);

    public List<UserAccount> Affected { get; private set; } = [];

    public int Skipped { get; private set; }

    public bool IsSelfSpared { get; private set; }

    public Dependents Dependents { get; private set; } = new([], []);

    public List<Chat> Groups { get; private set; } = [];

    /// <summary>How many it was done to. Null until it has run.</summary>
    public int? Done { get; private set; }

    public List<(UserAccount Account, Phrase Reason)> Failures { get; } = [];

    /// <summary>The list with the filter that it had, and with its ticks while nothing has been done.</summary>
    public string WayBack => "/admin/people" + QueryString.Create(Request.Query.Where(each =>
        each.Value != "" && (each.Key is "q" or "state" or "seen" || (each.Key == PeopleModel.PickField && Done is null))));

    public async Task<IActionResult> OnPost(long group)
    {
        var action = Chosen ?? throw Refusal.Invalid("Choose what to do with these people.");
        await EnsureRecentSignIn();
        await Select(action);
        var ids = Affected.ConvertAll(account => account.Id);
        if (action.Kind == BulkKind.DownloadLinks)
            return Download(await links.Make(Me.Id, ids));

        Done = action.Kind switch
        {
            BulkKind.MailLinks => await links.Mail(Me.Id, ids),
            BulkKind.RevokeLinks => await links.Revoke(Me.Id, ids),
            BulkKind.AddToGroup => await AddToGroup(new(group), ids),
            BulkKind.MakeMember => await ChangeEach(new(Role: Role.Member)),
            BulkKind.MakeGuest => await ChangeEach(new(Role: Role.Guest)),
            _ => await ChangeEach(new(IsDeactivated: action.Kind == BulkKind.Deactivate)),
        };
        return Page();
    }

    protected override async Task Load()
    {
        if (Chosen is not { } action || Done is not null)
            return;
        await Select(action);
        if (action.Kind == BulkKind.AddToGroup)
            Groups = await groups.Invitable(Me);
        if (action.TakesRights)
            Dependents = await offboarding.DependentsOfAll(Affected.ConvertAll(account => account.Id));
    }

    // The confirmation posts the ids in one field, since a form can have only so many.
    private async Task Select(BulkAction action)
    {
        var all = await accounts.All();
        var ids = $"{(Request.IsWrite() ? Request.Form["ids"] : Request.Query[PeopleModel.PickField])}".Split(',').ToHashSet();
        var picked = all.FindAll(account => ids.Contains($"{account.Id}"));
        var selected = !Request.IsWrite() && Request.Query.ContainsKey("all")
            ? [.. new AccountFilter(Request, time).Apply(all).Union(picked)]
            : picked;
        IsSelfSpared = action.SparesSelf && selected.RemoveAll(account => account.Id == Me.Id) > 0;
        Affected = [.. selected.Where(action.AppliesTo)];
        Skipped = selected.Count - Affected.Count;
    }

    private FileContentResult Download(List<WelcomeLink> made) => File(
        Encoding.UTF8.GetBytes(Spreadsheet.ByteOrderMark + LinksFile.Write(made, Request.AbsoluteUrl(""))), "text/csv; charset=utf-8",
        "welcome-links.csv");

    private async Task<int> AddToGroup(ChatId group, List<PersonId> ids)
    {
        await groups.Add(Me, group, await people.Get(ids));
        return ids.Count;
    }

    private async Task<int> ChangeEach(AccountChanges changes)
    {
        foreach (var account in Affected)
        {
            try
            {
                await editor.Change(Me.Id, account.Id, changes);
            }
            catch (Refusal refusal)
            {
                Failures.Add((account, refusal.Reason));
            }
        }
        return Affected.Count - Failures.Count;
    }
}
