using ChatWeb.Core.Accounts;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Offboarding;
using ChatWeb.Core.Webhooks;
using ChatWeb.Pages.Shared.Forms;

namespace ChatWeb.Pages.Admin.Accounts;

/// <summary>The confirmations shown before a person loses rights. Each names what depends on that person.</summary>
internal sealed record PersonConfirmations(Person Person, Dependents Dependents)
{
    private const string KeepWebhooksField = "keepWebhooks";
    private const string LosingOwnRole = "Only another admin can make you one again.";

    private Phrase? OfGroups =>
        Dependents.SoleManaged is [] ? null : Phrase.Of($"These groups will have no manager: {Lists.Commas(Dependents.SoleManaged)}.");

    private Phrase? OfWebhooks => Dependents.Webhooks is [] ? null : Phrase.Of($"These webhooks will end: {Names(Dependents.Webhooks)}.");

    /// <summary>Whether the box in <see cref="Deactivate"/> was ticked.</summary>
    public static bool KeepsWebhooks(HttpRequest request, long person) => request.Form[KeepWebhooksField].Contains($"{person}");

    /// <param name="action">A URL with a query.</param>
    public Confirmation Deactivate(string action)
    {
        var consequence = WithDependents("They are signed out, and lose their API tokens and links. Their messages stay.");
        var confirmation = new Confirmation("Deactivate", $"Deactivate {Person.Name}?", consequence, action, Person.Id.Value);
        return Dependents.Webhooks is not [.., var newest] ? confirmation : confirmation with
        {
            Action = action.Replace("?", $"?{FormPage.WarnedKey}={newest.Id}&"),
            Option = (KeepWebhooksField, "Keep these webhooks posting"),
        };
    }

    public Confirmation ToggleHold() => Person.IsHeld
        ? new("Lift the hold", $"Take {Person.Name} off hold?", "What has passed its time is then deleted within an hour.",
            "?handler=release")
        : new("Put on hold", $"Put {Person.Name} on hold?", "They are not told.", "?handler=hold") { IsDanger = false };

    public Confirmation Erase() =>
        new("Erase", $"Erase {Person.Name}?", WithDependents("Their messages stay. This cannot be undone."), "?handler=erase")
        {
            Label = "Erase person",
        };

    public Confirmation EraseWithMessages() => new(
        "Erase", Person.IsErased ? "Erase all that they sent?" : Phrase.Of($"Erase {Person.Name} and all that they sent?"),
        WithDependents("Their messages, files and reactions go from every chat. This cannot be undone."), "?handler=eraseAll")
    {
        Label = Person.IsErased ? "Erase their messages" : "Erase with messages",
    };

    /// <returns>Null if there is nothing to warn of.</returns>
    public Confirmation? MakeGuest(bool isOwn)
    {
        var pausing = Dependents.Webhooks.FindAll(each => each is { IsOrphan: false, IsKept: false });
        var warning = Lines(
            isOwn ? LosingOwnRole : null, OfGroups, pausing is [] ? null : Phrase.Of($"These webhooks will pause: {Names(pausing)}."));
        return warning is null
            ? null
            : new("Change role", $"Make {Person.Name} a guest?", warning, "?handler=role", Person.Id.Value) { Label = "Change role" };
    }

    public static Confirmation ChangeOwnRole() =>
        new("Change", "Change your own role?", LosingOwnRole, "?handler=role") { Label = "Change role", IsDanger = false };

    public static Confirmation AllowNewAccount() => new(
        "Allow", "Allow them a new account?", "Their next sign-on makes them a member. For a guest, mail them a guest's invite first.",
        "?handler=allow")
    {
        Label = "Allow a new account",
        IsDanger = false,
    };

    public static Phrase Names(List<Webhook> webhooks) => Lists.Commas(webhooks.Select(each => each.ChatName == ""
        ? Phrase.WithContext("a webhook and its chat", $"{each.Name} in a direct chat")
        : Phrase.WithContext("a webhook and its chat", $"{each.Name} in {each.ChatName}")));

    private static Phrase? Lines(params Phrase?[] lines) =>
        lines.OfType<Phrase>().ToList() is [_, ..] all ? all.Aggregate((earlier, next) => $"{earlier}\n{next}") : null;

    private Phrase WithDependents(Phrase consequence) => Lines(consequence, OfGroups, OfWebhooks)!;
}
