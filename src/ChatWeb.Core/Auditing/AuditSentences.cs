using static ChatWeb.Core.Auditing.AuditAction;

namespace ChatWeb.Core.Auditing;

/// <summary>
/// The sentence for each action and variant, which the audit log and system messages share. Each is written whole, so that it
/// can be translated. {actor}, {subject} and {chat} are names, and any other placeholder is one of the entry's arguments.
/// </summary>
internal static class AuditSentences
{
    /// <summary>The variant of an entry whose arguments were removed when its person was erased, or its group deleted.</summary>
    public const string Erased = "Erased";

    /// <summary>The variant of an entry about the directory. Without an actor, its sync did it.</summary>
    public const string ByLdap = "Ldap";

    /// <param name="variant">Null for an entry from version 1.1, which has one English {detail} and no arguments.</param>
    public static string Of(AuditAction action, string? variant) =>
        (variant is null ? WithDetail(action) : null) ?? SignIns(action, variant) ?? Failures(action, variant)
        ?? Accounts(action, variant) ?? Permissions(action, variant) ?? Groups(action, variant) ?? Programs(action, variant)
        ?? Site(action, variant) ?? RetentionSentences.Of(action, variant) ?? ModerationSentences.Of(action, variant)
        ?? OperationsSentences.Of(action, variant)
        ?? (action == LdapFailed ? LdapSentences.Of(variant) : throw new ArgumentOutOfRangeException(nameof(action)));

    private static string? SignIns(AuditAction action, string? variant) => (action, variant) switch
    {
        (SignedIn, "Password") => "{actor} signed in with a password",
        (SignedIn, "Password.Totp") => "{actor} signed in with a password and an authenticator app",
        (SignedIn, "Password.RecoveryCode") => "{actor} signed in with a password and a recovery code",
        (SignedIn, "PasswordLink") => "{actor} signed in with a password link",
        (SignedIn, "PasswordLink.Totp") => "{actor} signed in with a password link and an authenticator app",
        (SignedIn, "PasswordLink.RecoveryCode") => "{actor} signed in with a password link and a recovery code",
        (SignedIn, "Sso") => "{actor} signed in with single sign-on",
        (SignedIn, "Sso.Totp") => "{actor} signed in with single sign-on and an authenticator app",
        (SignedIn, "Sso.RecoveryCode") => "{actor} signed in with single sign-on and a recovery code",
        (SignedIn, "Ldap") => "{actor} signed in with their LDAP password",
        (SignedIn, "Ldap.Totp") => "{actor} signed in with their LDAP password and an authenticator app",
        (SignedIn, "Ldap.RecoveryCode") => "{actor} signed in with their LDAP password and a recovery code",
        (SignedIn, "Passkey") => "{actor} signed in with a passkey",
        (SignedIn, "RescueLink") => "{actor} signed in with a rescue link",
        (SignedIn, _) => "{actor} signed in",
        (EndedSignIns, "All") => "{actor} signed all their browsers out",
        (EndedSignIns, _) => "{actor} signed one of their browsers out",
        (RescueLinkMade, _) => "{actor} made a rescue link for {subject}",
        _ => null,
    };

    private static string? Failures(AuditAction action, string? variant) => (action, variant) switch
    {
        (SignInFailed, "WrongPassword") => "A sign-in as {subject} failed: wrong password",
        (SignInFailed, "WrongCode") => "A sign-in as {subject} failed: wrong code",
        (SignInFailed, "Deactivated") => "A sign-in as {subject} failed: deactivated",
        (SignInFailed, "EmailNotVerified") => "A sign-in as {subject} failed: the provider has not verified their e-mail address",
        (SignInFailed, "DomainNotAllowed") => "A sign-in as {subject} failed: addresses at {domain} are not admitted",
        (SignInFailed, "GroupNotAllowed") => "A sign-in as {subject} failed: the provider does not list them in an admitted group",
        (SignInFailed, "GroupsUnknown") => "A sign-in as {subject} failed: they are in too many groups for the provider to list",
        (SignInFailed, "PersonalAccount") => "A sign-in as {subject} failed: theirs is a personal Google account",
        (SignInFailed, "HasOtherAccount") => "A sign-in as {subject} failed: they came by the welcome link of another account",
        (SignInFailed, "LinkExpired") => "A sign-in as {subject} failed: the invite was used, revoked or has expired",
        (SignInFailed, "LinkedToOtherAccount") => "A sign-in as {subject} failed: another account tried to link their single sign-on",
        (SignInFailed, _) => "A sign-in as {subject} failed",
        (UnknownSignInFailed, "Passkey") => "A sign-in failed: unknown or invalid passkey",
        (UnknownSignInFailed, _) => "A sign-in failed: unknown username",
        (SignOnFailed, "Provider") => "A single sign-on failed: the provider refused it, or gave no usable answer",
        (SignOnFailed, "Deactivated") => "A single sign-on failed: the account is deactivated",
        (SignOnFailed, "EmailNotVerified") => "A single sign-on failed: the provider has not verified the e-mail address",
        (SignOnFailed, "DomainNotAllowed") => "A single sign-on failed: addresses at {domain} are not admitted",
        (SignOnFailed, "GroupNotAllowed") => "A single sign-on failed: the provider does not list the person in an admitted group",
        (SignOnFailed, "GroupsUnknown") => "A single sign-on failed: the person is in too many groups for the provider to list",
        (SignOnFailed, "PersonalAccount") => "A single sign-on failed: it was a personal Google account",
        (SignOnFailed, "LinkExpired") => "A single sign-on failed: the invite was used, revoked or has expired",
        (SignOnFailed, "AlreadyLinked") => "A single sign-on failed: the account is already linked to another sign-on",
        (SignOnFailed, "Blocked") => "A single sign-on failed: its account was erased or merged",
        (SignOnFailed, _) => "A single sign-on failed",
        _ => null,
    };

    private static string? Accounts(AuditAction action, string? variant) => (action, variant) switch
    {
        (AccountCreated, "CommandLine.Admin") => "{subject} got an account through the command line, as admin",
        (AccountCreated, "CommandLine.Member") => "{subject} got an account through the command line, as member",
        (AccountCreated, "SetupLink.Admin") => "{subject} got an account through the set-up link, as admin",
        (AccountCreated, "Invite.Member") => "{subject} got an account through an invite, as member",
        (AccountCreated, "Invite.Guest") => "{subject} got an account through an invite, as guest",
        (AccountCreated, "Sso.Admin") => "{subject} got an account through single sign-on, as admin",
        (AccountCreated, "Sso.Member") => "{subject} got an account through single sign-on, as member",
        (AccountCreated, "Sso.Guest") => "{subject} got an account through single sign-on, as guest",
        (AccountCreated, "Ldap.Admin") => "{subject} got an account through LDAP, as admin",
        (AccountCreated, "Ldap.Member") => "{subject} got an account through LDAP, as member",
        (AccountCreated, "Ldap.Guest") => "{subject} got an account through LDAP, as guest",
        (AccountCreated, "Admin.Admin") => "{actor} added {subject}, as admin",
        (AccountCreated, "Admin.Member") => "{actor} added {subject}, as member",
        (AccountCreated, "Admin.Guest") => "{actor} added {subject}, as guest",
        (AccountCreated, _) => "{subject} got an account",
        (AccountClaimed, _) => "{actor} claimed their account by a link",
        (WelcomeLinkMade, "Mailed") => "{actor} had a welcome link mailed to {subject}",
        (WelcomeLinkMade, _) => "{actor} made a welcome link for {subject}",
        (NameSet, Erased) => "{actor} changed the name of {subject}",
        (NameSet, _) => "{actor} changed the name of {subject} from “{old}” to “{new}”",
        (UsernameSet, Erased) => "{actor} changed the username of {subject}",
        (UsernameSet, _) => "{actor} changed the username of {subject} from @{old} to @{new}",
        (EmailSet, Erased) => "{actor} changed the e-mail address of {subject}",
        (EmailSet, "Added") => "{actor} gave {subject} the e-mail address {new}",
        (EmailSet, "Removed") => "{actor} removed the e-mail address {old} from {subject}",
        (EmailSet, _) => "{actor} changed the e-mail address of {subject} from {old} to {new}",
        (PasswordSet, _) => "{actor} set the password of {subject}",
        (PasswordLinkMade, _) => "{actor} made a password link for {subject}",
        (LinkRevoked, _) => "{actor} revoked a link into the account of {subject}",
        (NameChanged, Erased) => "{actor} changed their name",
        (NameChanged, _) => "{actor} changed their name from “{from}” to “{to}”",
        (UsernameChanged, Erased) => "{actor} changed their username",
        (UsernameChanged, _) => "{actor} changed their username from @{from} to @{to}",
        (AddressChanged, "Removed") => "{actor} removed their e-mail address",
        (AddressChanged, _) => "{actor} changed their e-mail address",
        (SignOnLinked, "ByEmail") => "{actor} linked their account to single sign-on by its e-mail address",
        (SignOnLinked, "ByLink") => "{actor} linked their account to single sign-on as they claimed it",
        (SignOnLinked, ByLdap) => "{actor} linked their account to LDAP",
        (SignOnLinked, _) => "{actor} linked their account to single sign-on",
        (SignOnUnlinked, ByLdap) => "{actor} unlinked {subject} from LDAP",
        (SignOnUnlinked, _) => "{actor} unlinked {subject} from single sign-on",
        (SignOnAllowed, _) => "{actor} allowed {subject} a new account by single sign-on",
        (SignOnEmailDropped, "NotVerified") =>
            "Single sign-on dropped the e-mail address of {subject}, which the provider has not verified. If they had an account, " +
            "they now have two. Set Oidc:TrustEmail if people cannot change their own address at the provider.",
        (SignOnEmailDropped, "Taken") =>
            "{subject} signed in for the first time with an e-mail address that another account has, as when an entry at the provider " +
            "or in the directory is made again. If both are theirs, merge the old account into the new one.",
        (SignOnEmailDropped, "PersonalAccount") =>
            "Single sign-on dropped the e-mail address of {subject}, since theirs is a personal Google account.",
        (SignOnEmailDropped, _) =>
            "Single sign-on dropped the e-mail address of {subject}, since the provider gave a malformed one, or two that differ.",
        (Invited, "OneGuest") => "{actor} made an invite for one guest",
        (Invited, "OnePerson") => "{actor} made an invite for one person",
        (Invited, "Guests") => "{actor} made an invite for guests",
        (Invited, _) => "{actor} made an invite for anyone who has the link",
        (InviteRevoked, _) => "{actor} revoked an invite",
        (Deactivated, _) => "{actor} deactivated {subject}",
        (Reactivated, _) => "{actor} reactivated {subject}",
        (Merged, Erased) => "{actor} merged another account into that of {subject}",
        (Merged, _) => "{actor} merged the account @{username} into that of {subject}",
        (AuditAction.Erased, "WithMessages") => "{actor} erased {subject} with their messages",
        (AuditAction.Erased, _) => "{actor} erased {subject}",
        _ => null,
    };

    private static string? Permissions(AuditAction action, string? variant) => (action, variant) switch
    {
        (RoleChanged, "Admin") => "{actor} made {subject} an admin",
        (RoleChanged, "Guest") => "{actor} made {subject} a guest",
        (RoleChanged, _) => "{actor} made {subject} a member",
        (RoleChangedByProvider, "Admin") => "Single sign-on made {subject} an admin",
        (RoleChangedByProvider, _) => "Single sign-on made {subject} a member",
        (RoleChangedByLdap, "Admin") => "The LDAP sync made {subject} an admin",
        (RoleChangedByLdap, _) => "The LDAP sync made {subject} a member",
        (RoleKept, _) => "Single sign-on left the role of {subject} as it was: they are in too many groups for the provider to list",
        (ManagerAdded, _) => "{actor} made {subject} a manager of {chat}",
        (ManagerRemoved, _) => "{actor} removed {subject} as a manager of {chat}",
        (ManagersEnded, _) => "{actor} let all members manage {chat}",
        (CodesTurnedOn, _) => "{actor} set up an authenticator app",
        (CodesTurnedOff, _) => "{actor} removed their authenticator app",
        (RecoveryCodesRenewed, _) => "{actor} made new recovery codes",
        (PasskeyAdded, _) => "{actor} added a passkey",
        (PasskeyRemoved, _) => "{actor} removed a passkey",
        (SecondFactorReset, _) => "{actor} reset two-factor authentication for {subject}",
        (SecondFactorRequired, _) => "{actor} made two-factor authentication required",
        (SecondFactorOptional, _) => "{actor} made two-factor authentication optional",
        _ => null,
    };

    private static string? Groups(AuditAction action, string? variant) => action switch
    {
        GroupCreated => "{actor} started {chat}",
        Joined => "{subject} joined {chat}",
        Left => "{actor} left {chat}",
        MemberAdded => "{actor} added {subject} to {chat}",
        MemberRemoved => "{actor} removed {subject} from {chat}",
        Renamed when variant == Erased => "{actor} renamed {chat}",
        Renamed => "{actor} renamed {chat} from “{from}” to “{to}”",
        IconSet => "{actor} changed the icon of {chat}",
        TopicSet => "{actor} changed the topic of {chat}",
        Archived => "{actor} archived {chat}",
        Unarchived => "{actor} unarchived {chat}",
        GroupDeleted => "{actor} deleted {chat} for good",
        MadePrivate => "{actor} made {chat} private",
        MadeReadOnly => "{actor} let only managers write in {chat}",
        MadeWritable => "{actor} let all members write in {chat}",
        TeamCreated => "{actor} made the team @{name}",
        TeamDeleted => "{actor} deleted the team @{name}",
        TeamMemberAdded => "{actor} added {subject} to the team @{name}",
        TeamMemberRemoved => "{actor} removed {subject} from the team @{name}",
        _ => null,
    };

    private static string? Programs(AuditAction action, string? variant) => (action, variant) switch
    {
        (TokenCreated, Erased) => "{actor} created an API token for {subject}",
        (TokenCreated, _) => "{actor} created the API token “{name}” for {subject}",
        (TokenRevoked, Erased) => "{actor} revoked an API token",
        (TokenRevoked, _) => "{actor} revoked the API token “{name}”",
        (TokenTakenAway, Erased) => "{actor} revoked an API token of {subject}",
        (TokenTakenAway, _) => "{actor} revoked the API token “{name}” of {subject}",
        (WebhookCreated, _) => "{actor} created the webhook {subject} in {chat}",
        (WebhookKept, _) => "{actor} kept the webhook {subject} in {chat}, though its creator has gone",
        (WebhookRevoked, _) => "{actor} revoked the webhook {subject} in {chat}",
        (BotAdded, _) => "{actor} added the bot {subject}",
        (BotRemoved, _) => "{actor} removed the bot {subject}",
        (BotSecretsRenewed, _) => "{actor} renewed the secrets of the bot {subject}",
        (BotSecretsRevoked, _) => "{actor} revoked the secrets of the bot {subject}",
        (BotEmailsAllowed, _) => "{actor} let the bot {subject} see e-mail addresses",
        (BotEmailsForbidden, _) => "{actor} stopped the bot {subject} from seeing e-mail addresses",
        (BotAddressSet, _) => "{actor} changed the URL of the bot {subject}",
        (CommandAdded, _) => "{actor} gave the bot {subject} the command {name}",
        (CommandRemoved, _) => "{actor} took the command {name} from the bot {subject}",
        _ => null,
    };

    private static string? Site(AuditAction action, string? variant) => (action, variant) switch
    {
        (MessageDeleted, _) => "{actor} deleted a message by {subject} in {chat}",
        (DataRequested, "Own") => "{actor} asked for a copy of their data",
        (DataRequested, _) => "{actor} asked for a copy of the data of {subject}",
        (DataDownloaded, "Own") => "{actor} downloaded a copy of their data",
        (DataDownloaded, _) => "{actor} downloaded a copy of the data of {subject}",
        (AuditLogDownloaded, _) => "{actor} downloaded the audit log",
        (Exported, "Person") => "{actor} exported the data of {subject}",
        (Exported, "Chat") => "{actor} exported {chat}",
        (Exported, "Dates") => "{actor} exported every chat, for a range of dates",
        (Exported, _) => "{actor} exported every chat",
        (Imported, "Mattermost") => "{actor} started an import of a Mattermost export",
        (Imported, _) => "{actor} started an import of a Slack export",
        (SiteRenamed, _) => "{actor} named the site “{name}”",
        (NewcomersJoin, _) => "{actor} added {chat} to the groups that newcomers join",
        (NewcomersSkip, _) => "{actor} took {chat} out of the groups that newcomers join",
        (EmojiAdded, _) => "{actor} added the emoji :{name}:",
        (EmojiRemoved, _) => "{actor} removed the emoji :{name}:",
        (PreviewsOn, _) => "{actor} turned link previews on",
        (PreviewsOff, _) => "{actor} turned link previews off",
        (CallsOn, _) => "{actor} set the URL for calls",
        (CallsOff, _) => "{actor} turned calls off",
        (TeamsOpenedToMembers, _) => "{actor} let members make and change teams",
        (TeamsLeftToAdmins, _) => "{actor} left making and changing teams to admins",
        _ => null,
    };

    /// <summary>The sentences that version 1.1 wrote its details for. Where a detail was only a name, it fills {name}.</summary>
    private static string? WithDetail(AuditAction action) => action switch
    {
        SignedIn => "{actor} signed in with {detail}",
        EndedSignIns => "{actor} signed {detail} out",
        SignInFailed => "A sign-in as {subject} failed: {detail}",
        UnknownSignInFailed => "A sign-in failed: {detail}",
        SignOnFailed => "A single sign-on failed: {detail}",
        AccountCreated => "{subject} got an account through {detail}",
        NameChanged => "{actor} changed their name {detail}",
        UsernameChanged => "{actor} changed their username {detail}",
        AddressChanged => "{actor} {detail} their e-mail address",
        SignOnLinked => "{actor} linked their account to single sign-on {detail}",
        Invited => "{actor} made an invite for {detail}",
        AuditAction.Erased => "{actor} erased {subject} {detail}",
        RoleChanged => "{actor} made {subject} {detail}",
        RoleChangedByProvider => "Single sign-on made {subject} {detail}",
        Renamed => "{actor} renamed {chat} {detail}",
        TtlSet => "{actor} set the TTL of {detail}",
        _ => null,
    };
}
