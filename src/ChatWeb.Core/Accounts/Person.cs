namespace ChatWeb.Core.Accounts;

/// <param name="Revision">Rises with every change to the person, their memberships or their read marks.</param>
internal sealed record Person(
    PersonId Id, string Username, string Name, bool IsAdmin, bool IsBot, bool IsDeactivated, bool HasPassword, long Revision)
{
    public const string Columns =
        "p.id, p.username, p.name, p.is_admin, p.is_bot, p.is_deactivated, p.password_hash is not null as has_password, p.revision";

    /// <summary>What a list of people is filtered by.</summary>
    public string NameAndUsername => $"{Name} @{Username}";
}

/// <summary>As much of a person as it takes to show or mention them.</summary>
internal sealed record Named(PersonId Id, string Username, string Name);
