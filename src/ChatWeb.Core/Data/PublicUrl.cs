using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Data;

/// <summary>
/// The site's URL, for links in mail and push. Only an admin's request can set it, because anyone can forge a Host header.
/// </summary>
/// <param name="setting">PublicUrl, with the path prefix and no slash at the end.</param>
internal sealed class PublicUrl(Database database, string? setting)
{
    public string? Setting => setting;

    /// <summary>Where this node listens. Used until an admin has signed in.</summary>
    public string Listening { get; set; } = "http://localhost";

    public async Task<string> Get() => setting ?? Of(await Installation.Read(database));

    public string Of(Installation installation) => setting ?? installation.AdminUrl ?? Listening;

    /// <summary>Does nothing unless the person is an admin.</summary>
    public Task RecordAdminUrl(PersonId person, string url) => database.InTransaction(async transaction =>
    {
        var changed = await transaction.Run("""
            update this_installation set admin_url = @url
            where admin_url is distinct from @url and exists (select from people where id = @person and is_admin)
            """, new { person, url });
        if (changed > 0)
            transaction.Events.Add(new InstallationChanged());
    });
}
