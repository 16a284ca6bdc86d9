using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Notifications.Push;

/// <param name="SignIn">The hash of its sign-in. Signing out removes the device.</param>
/// <param name="Site">The site's URL, as this browser sees it.</param>
internal sealed record PushDevice(
    long Id, PersonId PersonId, string SignIn, string Endpoint, string P256dh, string Auth, string Label, string Site, DateTime CreatedAt);

/// <summary>The browsers that get a person's pushes. Each belongs to a sign-in, and goes with it.</summary>
internal sealed class PushDevices(Database database)
{
    public const int MaxCount = 50;

    private const string Select = """
        select d.id, d.person_id, c.hash as sign_in, endpoint, p256dh, auth, d.label, site, d.created_at
        from devices d join credentials c on c.id = d.credential_id and (c.expires_at is null or c.expires_at > now())
        """;

    public Task<List<PushDevice>> Of(PersonId person) =>
        database.List<PushDevice>($"{Select} where d.person_id = @person order by d.id", new { person });

    public Task<List<PushDevice>> Get(long[] ids) => database.List<PushDevice>($"{Select} where d.id = any(@ids)", new { ids });

    public Task<long> Count() => database.Find<long>("select count(*) from devices");

    /// <summary>A browser that someone else had subscribed passes to this sign-in.</summary>
    /// <param name="isRenewal">
    /// Whether the page sent it automatically. That replaces the browser's subscription, unless the person had removed it.
    /// </param>
    public Task Subscribe(string signIn, WebPushSubscription subscription, string label, string site, bool isRenewal) =>
        database.InTransaction(async transaction =>
        {
            var (credential, person, wasRemoved) = await transaction.Find<(long, long, bool)>(
                "select id, person_id, push_removed from credentials where hash = @signIn for no key update", new { signIn });
            if (credential == 0)
                throw Refusal.SignedOut();
            if (wasRemoved && isRenewal)
                throw Refusal.Conflict("This device was removed in Settings.");

            await transaction.Run("""
                update credentials set push_removed = false where id = @credential and push_removed;
                delete from devices where endpoint = @Endpoint and person_id <> @person
                    or @isRenewal and credential_id = @credential and endpoint <> @Endpoint;
                insert into devices (person_id, credential_id, endpoint, p256dh, auth, label, site)
                values (@person, @credential, @Endpoint, @P256dh, @Auth, @label, @site)
                on conflict (endpoint) do update set
                    credential_id = @credential, p256dh = @P256dh, auth = @Auth, label = @label, site = @site
                where devices.person_id = @person
                """, new { credential, person, subscription.Endpoint, subscription.P256dh, subscription.Auth, label, site, isRenewal });
            if (await transaction.Find<long>("select count(*) from devices where person_id = @person", new { person }) > MaxCount)
            {
                throw Refusal.TooLarge(Phrase.Plural(
                    MaxCount,
                    "You can have push on at most {0} device. Remove one in Settings.",
                    "You can have push on at most {0} devices. Remove one in Settings."));
            }
        });

    public Task Remove(PersonId person, long id) => database.Run("""
        with gone as (delete from devices where id = @id and person_id = @person returning credential_id)
        update credentials set push_removed = true where id in (select credential_id from gone)
        """, new { person, id });

    /// <summary>For one that its push service no longer knows. Its browser may subscribe anew.</summary>
    public Task Forget(PushDevice device) => database.Run("delete from devices where id = @Id", new { device.Id });
}
