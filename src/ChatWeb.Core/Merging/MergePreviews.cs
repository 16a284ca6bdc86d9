using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Merging;

/// <summary>What a merge would do. It does not say with whom the direct chats are, since looking is not logged.</summary>
/// <param name="Groups">The names of those that the remaining account cannot read yet.</param>
/// <param name="Email">That of the account that goes.</param>
/// <param name="MovesSignOn">Whether a link to single sign-on or the directory would pass to it.</param>
/// <param name="EndsSignOn">Whether one cannot, since it has its own.</param>
/// <param name="LeavesNoWayIn">Whether someone who can sign in now would then need a link.</param>
internal sealed record MergePreview(
    string[] Groups, long DirectChats, long Messages, string? Email, bool MovesEmail, bool MovesSignOn, bool EndsSignOn, bool LeavesNoWayIn)
{
    /// <summary>The sentences that the page and the command both show.</summary>
    public IEnumerable<Phrase> Describe(Person from, Person into)
    {
        var (going, staying) = (from.Username, into.Username);
        if (Groups is not [])
            yield return $"@{staying} will be able to read these groups: {Lists.Commas(Groups)}.";
        if (DirectChats > 0)
        {
            yield return $"@{staying} will be able to read all direct chats of @{going}, and its notes: {DirectChats:N0} in all. " +
                $"Two chats with the same people become one.";
        }
        if (Groups is [] && DirectChats == 0)
            yield return $"@{staying} gains no private group or direct chat.";
        yield return $"@{staying} gets the messages of @{going} ({Messages:N0}), and its mentions, reactions, votes and groups.";
        yield return $"@{going} ends, with its password, sign-ins, API tokens and links. Its username is free again.";

        if (from.HasTwoFactor && into.HasTwoFactor)
            yield return $"The passkeys and authenticator app of @{going} end. Those of @{staying} stay.";
        else if (from.HasTwoFactor)
            yield return $"@{staying} has no passkey or authenticator app, so they will have to set two-factor authentication up again.";
        if (Email is not null && MovesEmail)
            yield return $"The address {Email} passes to @{staying}. Whoever has it can then get in.";
        else if (Email is not null)
            yield return $"@{staying} keeps its own address, and {Email} is dropped.";
        if (MovesSignOn)
            yield return $"Whoever signs in to @{going} by single sign-on or the directory then gets into @{staying}.";
        if (EndsSignOn)
        {
            yield return $"Both have their own single sign-on or directory entry. That of @{going} is refused from then on, so if they " +
                $"still use it, merge the other way.";
        }

        if (from.Role != into.Role)
            yield return KeptRole(into);
        if (into.IsDeactivated && !from.IsDeactivated)
            yield return $"@{staying} is deactivated, and stays so.";
        if (LeavesNoWayIn)
            yield return $"Nobody can sign in to @{staying} yet, so they will need a link. Merging the other way avoids that.";
    }

    private static Phrase KeptRole(Person person) => person.Role switch
    {
        Role.Admin => $"@{person.Username} stays an admin.",
        Role.Member => $"@{person.Username} stays a member.",
        _ => Phrase.Of($"@{person.Username} stays a guest."),
    };
}

internal sealed class MergePreviews(Database database)
{
    /// <param name="by">Null for the command line.</param>
    public async Task<List<Phrase>> Describe(PersonId? by, Person from, Person into)
    {
        AccountMerger.EnsurePossible(by, from, into);
        var preview = await database.Find<MergePreview>($"""
            with gained as (
                select c.* from members me join chats c on c.id = me.chat_id
                where me.person_id = @from and not exists (select from members where chat_id = c.id and person_id = @into)),
            linked as (
                select issuer in (select issuer from sign_ons where person_id = @into) as is_doubled from sign_ons where person_id = @from)
            select array(
                    select name from gained where kind = 'Private' or kind = 'Open' and staying.is_guest order by lower(name)) as groups,
                (select count(*) from gained where kind = 'Direct') as direct_chats,
                (select count(*) from messages where sender_id = @from and not deleted) as messages,
                coalesce(going.email, going.imported_email) as email,
                staying.email is null and (going.email is not null or staying.imported_email is null) as moves_email,
                exists (select from linked where not is_doubled) as moves_sign_on,
                exists (select from linked where is_doubled) as ends_sign_on,
                {People.UnclaimedSql("staying")} and not ({People.UnclaimedSql("going")})
                    and not exists (select from linked) as leaves_no_way_in
            from people going, people staying where going.id = @from and staying.id = @into
            """, new { from = from.Id, into = into.Id });
        return [.. preview!.Describe(from, into)];
    }
}
