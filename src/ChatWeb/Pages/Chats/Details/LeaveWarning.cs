using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Core.Webhooks;

namespace ChatWeb.Pages.Chats.Details;

/// <summary>What a member is told before they leave a group.</summary>
internal sealed record LeaveWarning(Consequence Consequence, Phrase Text)
{
    public static LeaveWarning For(Person me, Chat group, MemberList members, List<Webhook> webhooks)
    {
        var others = members.Members.Where(person => person.Id != me.Id && !person.IsDeactivated && !person.IsBot);
        var isOnlyManager = members.Managers.Contains(me.Id) && !others.Any(person => members.Managers.Contains(person.Id));
        var consequence = Consequences.OfLeaving(group, me.IsGuest, others.Any(), isOnlyManager);
        Phrase text = consequence switch
        {
            Consequence.ClosesGroup => "You are its last member. Leaving archives it, and nobody can open it again.",
            Consequence.LeavesNoManager =>
                "You are its only manager. Unless you make another first, it has none until an admin gives it one.",
            Consequence.MustBeAddedAgain => "To come back, you will need a member to add you.",
            _ => "You can join it again from the list of open groups.",
        };
        return new(consequence, Joined(text, OfWebhooks(webhooks, creator => creator == me.Id)));
    }

    /// <summary>A line to add to a confirmation, if confirming would pause these people's webhooks.</summary>
    public static Phrase? OfWebhooks(List<Webhook> webhooks, Func<PersonId, bool> losesRight) =>
        webhooks.FindAll(each => each is { IsOrphan: false, IsKept: false } && losesRight(each.CreatorId)) is [_, ..] affected
            ? Phrase.Of(
                $"These webhooks will pause until a manager or an admin keeps them: {Lists.Names(affected.Select(each => each.Name))}.")
            : null;

    public static Phrase Joined(Phrase text, Phrase? ofWebhooks) => ofWebhooks is null ? text : Phrase.Of($"{text}\n{ofWebhooks}");

    /// <summary>The consequence that a posted form says it showed.</summary>
    public static Consequence? Shown(HttpRequest request) => request.Query[FormPage.WarnedKey].FirstOrDefault() is { } name
        ? UserInput.Choice<Consequence>(name, $"'{FormPage.WarnedKey}' names no warning of this page.")
        : null;
}
