using ChatWeb.Core.Accounts;
using ChatWeb.Core.Upkeep;
using ChatWeb.Pages.Shared;

namespace ChatWeb.Pages.Admin;

/// <summary>What an admin is asked before a person loses rights. Each question names what depends on them.</summary>
internal sealed record PersonQuestions(Person Person, Dependents Dependents)
{
    public const string KeepWebhooksField = "keepWebhooks";

    private string OfGroups => Dependents.SoleManaged is []
        ? ""
        : $" These groups will have no manager: {string.Join(", ", Dependents.SoleManaged)}.";

    private string OfWebhooks => Dependents.Webhooks is []
        ? ""
        : $" These webhooks of theirs will end: {string.Join(", ", Dependents.Webhooks.Select(webhook => webhook.Name))}.";

    /// <param name="action">An address with a query.</param>
    public Confirmation Deactivate(string action)
    {
        var consequence = $"They are signed out, and lose their API tokens and links. Their messages stay.{OfGroups}{OfWebhooks}";
        return Dependents.Webhooks is []
            ? new("Deactivate", Person.Name, consequence, action, Person.Id.Value)
            : new("Deactivate", Person.Name, consequence, action.Replace("?", $"?{FormPage.WarnedKey}=true&"), Person.Id.Value)
            {
                Option = (KeepWebhooksField, "Keep these webhooks posting"),
            };
    }

    public Confirmation Erase() =>
        new("Erase", Person.Name, $"Their messages stay. This cannot be undone.{OfGroups}{OfWebhooks}", "?handler=erase")
        {
            Label = "Erase person",
        };

    public Confirmation EraseWithMessages() => new(
        "Erase", Person.IsErased ? "all that they sent" : $"{Person.Name} and all that they sent",
        $"Their messages, files and reactions go from every chat. This cannot be undone.{OfGroups}{OfWebhooks}", "?handler=eraseAll")
    {
        Label = Person.IsErased ? "Erase their messages" : "Erase with messages",
    };

    /// <returns>Null if there is nothing to warn of.</returns>
    public Confirmation? ChangeRole(bool isOwn)
    {
        var pausing = Dependents.Webhooks.Where(each => each is { IsOrphan: false, IsKept: false }).Select(each => each.Name).ToList();
        var groups = string.Join(", ", Dependents.SoleManaged);
        var warning = string.Concat(
            isOwn ? "Only another admin can make you one again." : "",
            groups == "" ? "" : $" A guest cannot manage, so that role would leave these groups with no manager: {groups}.",
            pausing is [] ? "" : $" The guest role would pause these webhooks: {string.Join(", ", pausing)}.");
        return warning == ""
            ? null
            : new("Change", isOwn ? "your own role" : $"the role of {Person.Name}", warning, "?handler=role")
            {
                Label = "Change role",
                IsDanger = false,
            };
    }
}
