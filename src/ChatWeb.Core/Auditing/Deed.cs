namespace ChatWeb.Core.Auditing;

/// <summary>What the record is filtered by.</summary>
internal enum Topic { SignIns, Failures, Accounts, Roles, SecondFactors, Groups, Programs, Data, Settings }

/// <summary>What the record can say. These names are stored, so they stay.</summary>
internal enum Deed
{
    SignedIn, EndedSignIns, RescueLinkMade, SignInFailed, UnknownSignInFailed, SignOnFailed,
    AccountCreated, PasswordSet, PasswordLinkMade, NameChanged, UsernameChanged, AddressChanged,
    SignOnLinked, SignOnUnlinked, SignOnAllowed,
    Invited, InviteRevoked, LinkRevoked, Deactivated, Reactivated, Erased,
    RoleChanged, RoleChangedByProvider, ManagerAdded, ManagerRemoved, ManagersEnded,
    CodesTurnedOn, CodesTurnedOff, RecoveryCodesRenewed, PasskeyAdded, PasskeyRemoved, SecondFactorReset,
    SecondFactorRequired, SecondFactorOptional,
    GroupCreated, Joined, Left, MemberAdded, MemberRemoved, Renamed, Archived, Unarchived, MadePrivate, MadeReadOnly, MadeWritable,
    TopicSet,
    TokenCreated, TokenRevoked, TokenTakenAway, WebhookCreated, WebhookKept, WebhookRevoked,
    BotAdded, BotRemoved, BotSecretsRenewed, BotSecretsRevoked, BotAddressSet, CommandAdded, CommandRemoved,
    MessageDeleted, Exported, Imported, BackedUp, Restored,
    TtlSet, SiteRenamed, NewcomersJoin, NewcomersSkip, EmojiAdded, EmojiRemoved, PreviewsOn, PreviewsOff,
}

internal static class Deeds
{
    /// <summary>A deed's topic, and its sentence with places for its parts. The record and a chat's quiet lines share it.</summary>
    public static (Topic Topic, string Sentence) Told(this Deed deed) => deed switch
    {
        Deed.SignedIn => (Topic.SignIns, "{actor} signed in with {detail}"),
        Deed.EndedSignIns => (Topic.SignIns, "{actor} signed {detail} out"),
        Deed.RescueLinkMade => (Topic.SignIns, "{actor} made a rescue link for {subject}"),
        Deed.SignInFailed => (Topic.Failures, "A sign-in as {subject} failed: {detail}"),
        Deed.UnknownSignInFailed => (Topic.Failures, "A sign-in failed: {detail}"),
        Deed.SignOnFailed => (Topic.Failures, "A single sign-on failed: {detail}"),

        Deed.AccountCreated => (Topic.Accounts, "{subject} got an account through {detail}"),
        Deed.PasswordSet => (Topic.Accounts, "{actor} set the password of {subject}"),
        Deed.PasswordLinkMade => (Topic.Accounts, "{actor} made a password link for {subject}"),
        Deed.LinkRevoked => (Topic.Accounts, "{actor} revoked a link into the account of {subject}"),
        Deed.NameChanged => (Topic.Accounts, "{actor} changed their name {detail}"),
        Deed.UsernameChanged => (Topic.Accounts, "{actor} changed their username {detail}"),
        Deed.AddressChanged => (Topic.Accounts, "{actor} {detail} their e-mail address"),
        Deed.SignOnLinked => (Topic.Accounts, "{actor} linked their account to single sign-on {detail}"),
        Deed.SignOnUnlinked => (Topic.Accounts, "{actor} unlinked {subject} from single sign-on"),
        Deed.SignOnAllowed => (Topic.Accounts, "{actor} allowed {subject} a new account by single sign-on"),
        Deed.Invited => (Topic.Accounts, "{actor} made an invite for {detail}"),
        Deed.InviteRevoked => (Topic.Accounts, "{actor} revoked an invite"),
        Deed.Deactivated => (Topic.Accounts, "{actor} deactivated {subject}"),
        Deed.Reactivated => (Topic.Accounts, "{actor} reactivated {subject}"),
        Deed.Erased => (Topic.Accounts, "{actor} erased {subject} {detail}"),

        Deed.RoleChanged => (Topic.Roles, "{actor} made {subject} {detail}"),
        Deed.RoleChangedByProvider => (Topic.Roles, "Single sign-on made {subject} {detail}"),
        Deed.ManagerAdded => (Topic.Roles, "{actor} made {subject} a manager of {chat}"),
        Deed.ManagerRemoved => (Topic.Roles, "{actor} removed {subject} as a manager of {chat}"),
        Deed.ManagersEnded => (Topic.Roles, "{actor} let all members manage {chat}"),

        Deed.CodesTurnedOn => (Topic.SecondFactors, "{actor} set up one-time codes"),
        Deed.CodesTurnedOff => (Topic.SecondFactors, "{actor} turned one-time codes off"),
        Deed.RecoveryCodesRenewed => (Topic.SecondFactors, "{actor} made new recovery codes"),
        Deed.PasskeyAdded => (Topic.SecondFactors, "{actor} added a passkey"),
        Deed.PasskeyRemoved => (Topic.SecondFactors, "{actor} removed a passkey"),
        Deed.SecondFactorReset => (Topic.SecondFactors, "{actor} reset the second factor of {subject}"),
        Deed.SecondFactorRequired => (Topic.SecondFactors, "{actor} made a second factor required"),
        Deed.SecondFactorOptional => (Topic.SecondFactors, "{actor} made a second factor optional"),

        Deed.GroupCreated => (Topic.Groups, "{actor} started {chat}"),
        Deed.Joined => (Topic.Groups, "{subject} joined {chat}"),
        Deed.Left => (Topic.Groups, "{actor} left {chat}"),
        Deed.MemberAdded => (Topic.Groups, "{actor} added {subject} to {chat}"),
        Deed.MemberRemoved => (Topic.Groups, "{actor} removed {subject} from {chat}"),
        Deed.Renamed => (Topic.Groups, "{actor} renamed {chat} {detail}"),
        Deed.TopicSet => (Topic.Groups, "{actor} changed the topic of {chat}"),
        Deed.Archived => (Topic.Groups, "{actor} archived {chat}"),
        Deed.Unarchived => (Topic.Groups, "{actor} unarchived {chat}"),
        Deed.MadePrivate => (Topic.Groups, "{actor} made {chat} private"),
        Deed.MadeReadOnly => (Topic.Groups, "{actor} let only managers write in {chat}"),
        Deed.MadeWritable => (Topic.Groups, "{actor} let all members write in {chat}"),

        Deed.TokenCreated => (Topic.Programs, "{actor} created the API token “{detail}” for {subject}"),
        Deed.TokenRevoked => (Topic.Programs, "{actor} revoked the API token “{detail}”"),
        Deed.TokenTakenAway => (Topic.Programs, "{actor} revoked the API token “{detail}” of {subject}"),
        Deed.WebhookCreated => (Topic.Programs, "{actor} created the webhook {subject} in {chat}"),
        Deed.WebhookKept => (Topic.Programs, "{actor} kept the webhook {subject} in {chat}, though its maker has gone"),
        Deed.WebhookRevoked => (Topic.Programs, "{actor} revoked the webhook {subject} in {chat}"),
        Deed.BotAdded => (Topic.Programs, "{actor} added the bot {subject}"),
        Deed.BotRemoved => (Topic.Programs, "{actor} removed the bot {subject}"),
        Deed.BotSecretsRenewed => (Topic.Programs, "{actor} renewed the secrets of the bot {subject}"),
        Deed.BotSecretsRevoked => (Topic.Programs, "{actor} revoked the secrets of the bot {subject}"),
        Deed.BotAddressSet => (Topic.Programs, "{actor} changed the address of the bot {subject}"),
        Deed.CommandAdded => (Topic.Programs, "{actor} gave the bot {subject} the command {detail}"),
        Deed.CommandRemoved => (Topic.Programs, "{actor} took the command {detail} from the bot {subject}"),

        Deed.MessageDeleted => (Topic.Data, "{actor} deleted a message by {subject} in {chat}"),
        Deed.Exported => (Topic.Data, "{actor} exported every chat"),
        Deed.Imported => (Topic.Data, "{actor} started an import of a Slack export"),
        Deed.BackedUp => (Topic.Data, "{actor} made a backup"),
        Deed.Restored => (Topic.Data, "{actor} restored a backup, and with it the record up to here"),

        Deed.TtlSet => (Topic.Settings, "{actor} set the TTL of {detail}"),
        Deed.SiteRenamed => (Topic.Settings, "{actor} named the site “{detail}”"),
        Deed.NewcomersJoin => (Topic.Settings, "{actor} added {chat} to the groups that newcomers join"),
        Deed.NewcomersSkip => (Topic.Settings, "{actor} took {chat} out of the groups that newcomers join"),
        Deed.EmojiAdded => (Topic.Settings, "{actor} added the emoji :{detail}:"),
        Deed.EmojiRemoved => (Topic.Settings, "{actor} removed the emoji :{detail}:"),
        Deed.PreviewsOn => (Topic.Settings, "{actor} turned link previews on"),
        Deed.PreviewsOff => (Topic.Settings, "{actor} turned link previews off"),
        _ => throw new ArgumentOutOfRangeException(nameof(deed)),
    };
}
