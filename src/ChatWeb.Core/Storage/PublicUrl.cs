namespace ChatWeb.Core.Storage;

/// <summary>Where the site is, for links that leave it. Only an admin's request has a say, since a Host can be anything.</summary>
/// <param name="setting">PublicUrl, with the path prefix and no slash at the end.</param>
internal sealed class PublicUrl(Database database, string? setting)
{
    public string? Setting => setting;

    /// <summary>Where this node listens. It serves until an admin has been here.</summary>
    public string Listening { get; set; } = "http://localhost";

    public async Task<string> Get() => setting ?? (await Installation.Read(database)).AdminUrl ?? Listening;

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
