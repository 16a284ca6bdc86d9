using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Mattermost;

/// <summary>What only an import from Mattermost may leave out.</summary>
internal static class MattermostOmissions
{
    public static readonly Noun AdminRoles = new("role of a Mattermost system admin", "roles of Mattermost's system admins");

    public static readonly Noun ChannelAdmins =
        new("group's admins, none of whom can manage it here", "groups' admins, none of whom can manage them here");

    public static readonly Noun Permissions = new("role or permission scheme", "roles and permission schemes");

    public static readonly Noun SignIns = new("password or link to a sign-in service", "passwords and links to sign-in services");

    public static readonly Noun Nicknames = new("nickname of someone who has a full name", "nicknames of people who have a full name");

    public static readonly Noun Preferences =
        new("person's notification and display settings", "people's notification and display settings");

    public static readonly Noun TeamDescriptions = new("description of a team", "descriptions of teams");

    public static readonly Noun MissingEmoji =
        new("custom emoji whose picture the export does not hold", "custom emoji whose pictures the export does not hold");

    public static readonly Noun Icons = new("icon of a webhook's post", "icons of webhooks' posts");

    public static readonly Noun PluginParts = new("plugin's own view of a post", "plugins' own views of posts");

    public static readonly Noun UnknownLines =
        new("line of a kind that ChatWeb does not know", "lines of a kind that ChatWeb does not know");

    public static readonly Noun Unnamed = new("person, channel or emoji without a name", "people, channels and emoji without a name");
}
