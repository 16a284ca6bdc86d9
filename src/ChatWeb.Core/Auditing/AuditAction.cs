namespace ChatWeb.Core.Auditing;

/// <summary>What the record is filtered by.</summary>
internal enum AuditCategory { SignIns, Failures, Accounts, Roles, SecondFactors, Groups, Programs, Data, Settings }

/// <summary>What the record can say. These names are stored, so they stay.</summary>
internal enum AuditAction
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

internal static class AuditSentences
{
    /// <summary>A deed's topic, and its sentence with places for its parts. The record and a chat's quiet lines share it.</summary>
    public static (AuditCategory Topic, string Sentence) Describe(this AuditAction action) => action switch
    {
        AuditAction.SignedIn => (AuditCategory.SignIns, "{actor} signed in with {detail}"),
        AuditAction.EndedSignIns => (AuditCategory.SignIns, "{actor} signed {detail} out"),
        AuditAction.RescueLinkMade => (AuditCategory.SignIns, "{actor} made a rescue link for {subject}"),
        AuditAction.SignInFailed => (AuditCategory.Failures, "A sign-in as {subject} failed: {detail}"),
        AuditAction.UnknownSignInFailed => (AuditCategory.Failures, "A sign-in failed: {detail}"),
        AuditAction.SignOnFailed => (AuditCategory.Failures, "A single sign-on failed: {detail}"),

        AuditAction.AccountCreated => (AuditCategory.Accounts, "{subject} got an account through {detail}"),
        AuditAction.PasswordSet => (AuditCategory.Accounts, "{actor} set the password of {subject}"),
        AuditAction.PasswordLinkMade => (AuditCategory.Accounts, "{actor} made a password link for {subject}"),
        AuditAction.LinkRevoked => (AuditCategory.Accounts, "{actor} revoked a link into the account of {subject}"),
        AuditAction.NameChanged => (AuditCategory.Accounts, "{actor} changed their name {detail}"),
        AuditAction.UsernameChanged => (AuditCategory.Accounts, "{actor} changed their username {detail}"),
        AuditAction.AddressChanged => (AuditCategory.Accounts, "{actor} {detail} their e-mail address"),
        AuditAction.SignOnLinked => (AuditCategory.Accounts, "{actor} linked their account to single sign-on {detail}"),
        AuditAction.SignOnUnlinked => (AuditCategory.Accounts, "{actor} unlinked {subject} from single sign-on"),
        AuditAction.SignOnAllowed => (AuditCategory.Accounts, "{actor} allowed {subject} a new account by single sign-on"),
        AuditAction.Invited => (AuditCategory.Accounts, "{actor} made an invite for {detail}"),
        AuditAction.InviteRevoked => (AuditCategory.Accounts, "{actor} revoked an invite"),
        AuditAction.Deactivated => (AuditCategory.Accounts, "{actor} deactivated {subject}"),
        AuditAction.Reactivated => (AuditCategory.Accounts, "{actor} reactivated {subject}"),
        AuditAction.Erased => (AuditCategory.Accounts, "{actor} erased {subject} {detail}"),

        AuditAction.RoleChanged => (AuditCategory.Roles, "{actor} made {subject} {detail}"),
        AuditAction.RoleChangedByProvider => (AuditCategory.Roles, "Single sign-on made {subject} {detail}"),
        AuditAction.ManagerAdded => (AuditCategory.Roles, "{actor} made {subject} a manager of {chat}"),
        AuditAction.ManagerRemoved => (AuditCategory.Roles, "{actor} removed {subject} as a manager of {chat}"),
        AuditAction.ManagersEnded => (AuditCategory.Roles, "{actor} let all members manage {chat}"),

        AuditAction.CodesTurnedOn => (AuditCategory.SecondFactors, "{actor} set up one-time codes"),
        AuditAction.CodesTurnedOff => (AuditCategory.SecondFactors, "{actor} turned one-time codes off"),
        AuditAction.RecoveryCodesRenewed => (AuditCategory.SecondFactors, "{actor} made new recovery codes"),
        AuditAction.PasskeyAdded => (AuditCategory.SecondFactors, "{actor} added a passkey"),
        AuditAction.PasskeyRemoved => (AuditCategory.SecondFactors, "{actor} removed a passkey"),
        AuditAction.SecondFactorReset => (AuditCategory.SecondFactors, "{actor} reset the second factor of {subject}"),
        AuditAction.SecondFactorRequired => (AuditCategory.SecondFactors, "{actor} made a second factor required"),
        AuditAction.SecondFactorOptional => (AuditCategory.SecondFactors, "{actor} made a second factor optional"),

        AuditAction.GroupCreated => (AuditCategory.Groups, "{actor} started {chat}"),
        AuditAction.Joined => (AuditCategory.Groups, "{subject} joined {chat}"),
        AuditAction.Left => (AuditCategory.Groups, "{actor} left {chat}"),
        AuditAction.MemberAdded => (AuditCategory.Groups, "{actor} added {subject} to {chat}"),
        AuditAction.MemberRemoved => (AuditCategory.Groups, "{actor} removed {subject} from {chat}"),
        AuditAction.Renamed => (AuditCategory.Groups, "{actor} renamed {chat} {detail}"),
        AuditAction.TopicSet => (AuditCategory.Groups, "{actor} changed the topic of {chat}"),
        AuditAction.Archived => (AuditCategory.Groups, "{actor} archived {chat}"),
        AuditAction.Unarchived => (AuditCategory.Groups, "{actor} unarchived {chat}"),
        AuditAction.MadePrivate => (AuditCategory.Groups, "{actor} made {chat} private"),
        AuditAction.MadeReadOnly => (AuditCategory.Groups, "{actor} let only managers write in {chat}"),
        AuditAction.MadeWritable => (AuditCategory.Groups, "{actor} let all members write in {chat}"),

        AuditAction.TokenCreated => (AuditCategory.Programs, "{actor} created the API token “{detail}” for {subject}"),
        AuditAction.TokenRevoked => (AuditCategory.Programs, "{actor} revoked the API token “{detail}”"),
        AuditAction.TokenTakenAway => (AuditCategory.Programs, "{actor} revoked the API token “{detail}” of {subject}"),
        AuditAction.WebhookCreated => (AuditCategory.Programs, "{actor} created the webhook {subject} in {chat}"),
        AuditAction.WebhookKept => (AuditCategory.Programs, "{actor} kept the webhook {subject} in {chat}, though its maker has gone"),
        AuditAction.WebhookRevoked => (AuditCategory.Programs, "{actor} revoked the webhook {subject} in {chat}"),
        AuditAction.BotAdded => (AuditCategory.Programs, "{actor} added the bot {subject}"),
        AuditAction.BotRemoved => (AuditCategory.Programs, "{actor} removed the bot {subject}"),
        AuditAction.BotSecretsRenewed => (AuditCategory.Programs, "{actor} renewed the secrets of the bot {subject}"),
        AuditAction.BotSecretsRevoked => (AuditCategory.Programs, "{actor} revoked the secrets of the bot {subject}"),
        AuditAction.BotAddressSet => (AuditCategory.Programs, "{actor} changed the address of the bot {subject}"),
        AuditAction.CommandAdded => (AuditCategory.Programs, "{actor} gave the bot {subject} the command {detail}"),
        AuditAction.CommandRemoved => (AuditCategory.Programs, "{actor} took the command {detail} from the bot {subject}"),

        AuditAction.MessageDeleted => (AuditCategory.Data, "{actor} deleted a message by {subject} in {chat}"),
        AuditAction.Exported => (AuditCategory.Data, "{actor} exported every chat"),
        AuditAction.Imported => (AuditCategory.Data, "{actor} started an import of a Slack export"),
        AuditAction.BackedUp => (AuditCategory.Data, "{actor} made a backup"),
        AuditAction.Restored => (AuditCategory.Data, "{actor} restored a backup, and with it the record up to here"),

        AuditAction.TtlSet => (AuditCategory.Settings, "{actor} set the TTL of {detail}"),
        AuditAction.SiteRenamed => (AuditCategory.Settings, "{actor} named the site “{detail}”"),
        AuditAction.NewcomersJoin => (AuditCategory.Settings, "{actor} added {chat} to the groups that newcomers join"),
        AuditAction.NewcomersSkip => (AuditCategory.Settings, "{actor} took {chat} out of the groups that newcomers join"),
        AuditAction.EmojiAdded => (AuditCategory.Settings, "{actor} added the emoji :{detail}:"),
        AuditAction.EmojiRemoved => (AuditCategory.Settings, "{actor} removed the emoji :{detail}:"),
        AuditAction.PreviewsOn => (AuditCategory.Settings, "{actor} turned link previews on"),
        AuditAction.PreviewsOff => (AuditCategory.Settings, "{actor} turned link previews off"),
        _ => throw new ArgumentOutOfRangeException(nameof(action)),
    };
}
