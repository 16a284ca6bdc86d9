using System.Globalization;
using ChatWeb.Core.Localization;
using static ChatWeb.Core.Auditing.AuditAction;

namespace ChatWeb.Core.Auditing;

/// <summary>
/// The sentence for each action and variant, which the audit log and system messages share. Each is written whole, so that it
/// can be translated.
/// </summary>
internal sealed partial class AuditSentences(AuditDescription entry)
{
    /// <summary>The variant of an entry whose arguments were removed when its person was erased, or its group deleted.</summary>
    public const string Erased = "Erased";

    /// <summary>The variant of an entry about the directory. Without an actor, its sync did it.</summary>
    public const string ByLdap = "Ldap";

    private const string ActsAsPerson = "starts a sentence in place of a person's name";

    private Phrase Actor => Phrase.Verbatim(entry.Actor) ?? (entry.Variant == ByLdap
        ? Phrase.WithContext(ActsAsPerson, "The LDAP sync")
        : Phrase.WithContext(ActsAsPerson, "The command line"));

    private string Subject => entry.Subject ?? "";

    private Phrase Chat => entry.ChatName;

    private string Name => Arg("name");

    public Phrase Choose() => (entry.Variant is null ? WithDetail() : null) ?? InChat() ?? SignIns() ?? Failures() ?? Accounts()
        ?? Permissions() ?? Groups() ?? Programs() ?? Site() ?? Retention() ?? Moderation() ?? Operations()
        ?? (entry.Action == LdapFailed ? Ldap() : throw new InvalidOperationException($"{entry.Action} has no sentence."));

    private string Arg(string name) => entry.Args.GetValueOrDefault(name, "");

    /// <summary>A number is stored in English, as "1,200".</summary>
    private long Number(string name) =>
        long.TryParse(Arg(name), NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var number) ? number : 0;

    private Phrase? SignIns() => (entry.Action, entry.Variant) switch
    {
        (SignedIn, "Password") => $"{Actor} signed in with a password",
        (SignedIn, "Password.Totp") => $"{Actor} signed in with a password and an authenticator app",
        (SignedIn, "Password.RecoveryCode") => $"{Actor} signed in with a password and a recovery code",
        (SignedIn, "PasswordLink") => $"{Actor} signed in with a password link",
        (SignedIn, "PasswordLink.Totp") => $"{Actor} signed in with a password link and an authenticator app",
        (SignedIn, "PasswordLink.RecoveryCode") => $"{Actor} signed in with a password link and a recovery code",
        (SignedIn, "Sso") => $"{Actor} signed in with single sign-on",
        (SignedIn, "Sso.Totp") => $"{Actor} signed in with single sign-on and an authenticator app",
        (SignedIn, "Sso.RecoveryCode") => $"{Actor} signed in with single sign-on and a recovery code",
        (SignedIn, "Ldap") => $"{Actor} signed in with their LDAP password",
        (SignedIn, "Ldap.Totp") => $"{Actor} signed in with their LDAP password and an authenticator app",
        (SignedIn, "Ldap.RecoveryCode") => $"{Actor} signed in with their LDAP password and a recovery code",
        (SignedIn, "Passkey") => $"{Actor} signed in with a passkey",
        (SignedIn, "RescueLink") => $"{Actor} signed in with a rescue link",
        (SignedIn, _) => $"{Actor} signed in",
        (EndedSignIns, "All") => $"{Actor} signed all their browsers out",
        (EndedSignIns, _) => $"{Actor} signed one of their browsers out",
        (RescueLinkMade, _) => $"{Actor} made a rescue link for {Subject}",
        _ => default(Phrase),
    };

    private Phrase? Failures() => (entry.Action, entry.Variant) switch
    {
        (SignInFailed, "WrongPassword") => $"A sign-in as {Subject} failed: wrong password",
        (SignInFailed, "WrongCode") => $"A sign-in as {Subject} failed: wrong code",
        (SignInFailed, "Deactivated") => $"A sign-in as {Subject} failed: deactivated",
        (SignInFailed, "EmailNotVerified") => $"A sign-in as {Subject} failed: the provider has not verified their e-mail address",
        (SignInFailed, "DomainNotAllowed") => $"A sign-in as {Subject} failed: addresses at {Arg("domain")} are not admitted",
        (SignInFailed, "GroupNotAllowed") => $"A sign-in as {Subject} failed: the provider does not list them in an admitted group",
        (SignInFailed, "GroupsUnknown") => $"A sign-in as {Subject} failed: they are in too many groups for the provider to list",
        (SignInFailed, "PersonalAccount") => $"A sign-in as {Subject} failed: theirs is a personal Google account",
        (SignInFailed, "HasOtherAccount") => $"A sign-in as {Subject} failed: they came by the welcome link of another account",
        (SignInFailed, "LinkExpired") => $"A sign-in as {Subject} failed: the invite was used, revoked or has expired",
        (SignInFailed, "LinkedToOtherAccount") => $"A sign-in as {Subject} failed: another account tried to link their single sign-on",
        (SignInFailed, _) => $"A sign-in as {Subject} failed",
        (UnknownSignInFailed, "Passkey") => "A sign-in failed: unknown or invalid passkey",
        (UnknownSignInFailed, _) => "A sign-in failed: unknown username",
        (SignOnFailed, "Provider") => "A single sign-on failed: the provider refused it, or gave no usable answer",
        (SignOnFailed, "Deactivated") => "A single sign-on failed: the account is deactivated",
        (SignOnFailed, "EmailNotVerified") => "A single sign-on failed: the provider has not verified the e-mail address",
        (SignOnFailed, "DomainNotAllowed") => $"A single sign-on failed: addresses at {Arg("domain")} are not admitted",
        (SignOnFailed, "GroupNotAllowed") => "A single sign-on failed: the provider does not list the person in an admitted group",
        (SignOnFailed, "GroupsUnknown") => "A single sign-on failed: the person is in too many groups for the provider to list",
        (SignOnFailed, "PersonalAccount") => "A single sign-on failed: it was a personal Google account",
        (SignOnFailed, "LinkExpired") => "A single sign-on failed: the invite was used, revoked or has expired",
        (SignOnFailed, "AlreadyLinked") => "A single sign-on failed: the account is already linked to another sign-on",
        (SignOnFailed, "Blocked") => "A single sign-on failed: its account was erased or merged",
        (SignOnFailed, _) => "A single sign-on failed",
        _ => default(Phrase),
    };

    private Phrase? Accounts() => (entry.Action, entry.Variant) switch
    {
        (AccountCreated, "CommandLine.Admin") => $"{Subject} got an account through the command line, as admin",
        (AccountCreated, "CommandLine.Member") => $"{Subject} got an account through the command line, as member",
        (AccountCreated, "SetupLink.Admin") => $"{Subject} got an account through the set-up link, as admin",
        (AccountCreated, "Invite.Member") => $"{Subject} got an account through an invite, as member",
        (AccountCreated, "Invite.Guest") => $"{Subject} got an account through an invite, as guest",
        (AccountCreated, "Sso.Admin") => $"{Subject} got an account through single sign-on, as admin",
        (AccountCreated, "Sso.Member") => $"{Subject} got an account through single sign-on, as member",
        (AccountCreated, "Sso.Guest") => $"{Subject} got an account through single sign-on, as guest",
        (AccountCreated, "Ldap.Admin") => $"{Subject} got an account through LDAP, as admin",
        (AccountCreated, "Ldap.Member") => $"{Subject} got an account through LDAP, as member",
        (AccountCreated, "Ldap.Guest") => $"{Subject} got an account through LDAP, as guest",
        (AccountCreated, "Admin.Admin") => $"{Actor} added {Subject}, as admin",
        (AccountCreated, "Admin.Member") => $"{Actor} added {Subject}, as member",
        (AccountCreated, "Admin.Guest") => $"{Actor} added {Subject}, as guest",
        (AccountCreated, _) => $"{Subject} got an account",
        (AccountClaimed, _) => $"{Actor} claimed their account by a link",
        (WelcomeLinkMade, "Mailed") => $"{Actor} had a welcome link mailed to {Subject}",
        (WelcomeLinkMade, _) => $"{Actor} made a welcome link for {Subject}",
        (NameSet, Erased) => $"{Actor} changed the name of {Subject}",
        (NameSet, _) => $"{Actor} changed the name of {Subject} from “{Arg("old")}” to “{Arg("new")}”",
        (UsernameSet, Erased) => $"{Actor} changed the username of {Subject}",
        (UsernameSet, _) => $"{Actor} changed the username of {Subject} from @{Arg("old")} to @{Arg("new")}",
        (EmailSet, Erased) => $"{Actor} changed the e-mail address of {Subject}",
        (EmailSet, "Added") => $"{Actor} gave {Subject} the e-mail address {Arg("new")}",
        (EmailSet, "Removed") => $"{Actor} removed the e-mail address {Arg("old")} from {Subject}",
        (EmailSet, _) => $"{Actor} changed the e-mail address of {Subject} from {Arg("old")} to {Arg("new")}",
        (PasswordSet, _) => $"{Actor} set the password of {Subject}",
        (PasswordLinkMade, _) => $"{Actor} made a password link for {Subject}",
        (LinkRevoked, _) => $"{Actor} revoked a link into the account of {Subject}",
        (NameChanged, Erased) => $"{Actor} changed their name",
        (NameChanged, _) => $"{Actor} changed their name from “{Arg("from")}” to “{Arg("to")}”",
        (UsernameChanged, Erased) => $"{Actor} changed their username",
        (UsernameChanged, _) => $"{Actor} changed their username from @{Arg("from")} to @{Arg("to")}",
        (AddressChanged, "Removed") => $"{Actor} removed their e-mail address",
        (AddressChanged, _) => $"{Actor} changed their e-mail address",
        (SignOnLinked, "ByEmail") => $"{Actor} linked their account to single sign-on by its e-mail address",
        (SignOnLinked, "ByLink") => $"{Actor} linked their account to single sign-on as they claimed it",
        (SignOnLinked, ByLdap) => $"{Actor} linked their account to LDAP",
        (SignOnLinked, _) => $"{Actor} linked their account to single sign-on",
        (SignOnUnlinked, ByLdap) => $"{Actor} unlinked {Subject} from LDAP",
        (SignOnUnlinked, _) => $"{Actor} unlinked {Subject} from single sign-on",
        (SignOnAllowed, _) => $"{Actor} allowed {Subject} a new account by single sign-on",
        (SignOnEmailDropped, "NotVerified") =>
            $"Single sign-on dropped the e-mail address of {Subject}, which the provider has not verified. If they had an account, they " +
            $"now have two. Set Oidc:TrustEmail if people cannot change their own address at the provider.",
        (SignOnEmailDropped, "Taken") =>
            $"{Subject} signed in for the first time with an e-mail address that another account has, as when an entry at the provider " +
            $"or in the directory is made again. If both are theirs, merge the old account into the new one.",
        (SignOnEmailDropped, "PersonalAccount") =>
            $"Single sign-on dropped the e-mail address of {Subject}, since theirs is a personal Google account.",
        (SignOnEmailDropped, _) =>
            $"Single sign-on dropped the e-mail address of {Subject}, since the provider gave a malformed one, or two that differ.",
        (Invited, "OneGuest") => $"{Actor} made an invite for one guest",
        (Invited, "OnePerson") => $"{Actor} made an invite for one person",
        (Invited, "Guests") => $"{Actor} made an invite for guests",
        (Invited, _) => $"{Actor} made an invite for anyone who has the link",
        (InviteRevoked, _) => $"{Actor} revoked an invite",
        (Deactivated, _) => $"{Actor} deactivated {Subject}",
        (Reactivated, _) => $"{Actor} reactivated {Subject}",
        (Merged, Erased) => $"{Actor} merged another account into that of {Subject}",
        (Merged, _) => $"{Actor} merged the account @{Arg("username")} into that of {Subject}",
        (AuditAction.Erased, "WithMessages") => $"{Actor} erased {Subject} with their messages",
        (AuditAction.Erased, _) => $"{Actor} erased {Subject}",
        _ => default(Phrase),
    };

    private Phrase? Permissions() => (entry.Action, entry.Variant) switch
    {
        (RoleChanged, "Admin") => $"{Actor} made {Subject} an admin",
        (RoleChanged, "Guest") => $"{Actor} made {Subject} a guest",
        (RoleChanged, _) => $"{Actor} made {Subject} a member",
        (RoleChangedByProvider, "Admin") => $"Single sign-on made {Subject} an admin",
        (RoleChangedByProvider, _) => $"Single sign-on made {Subject} a member",
        (RoleChangedByLdap, "Admin") => $"The LDAP sync made {Subject} an admin",
        (RoleChangedByLdap, _) => $"The LDAP sync made {Subject} a member",
        (RoleKept, _) => $"Single sign-on left the role of {Subject} as it was: they are in too many groups for the provider to list",
        (ManagerAdded, _) => $"{Actor} made {Subject} a manager of {Chat}",
        (ManagerRemoved, _) => $"{Actor} removed {Subject} as a manager of {Chat}",
        (ManagersEnded, _) => $"{Actor} let all members manage {Chat}",
        (CodesTurnedOn, _) => $"{Actor} set up an authenticator app",
        (CodesTurnedOff, _) => $"{Actor} removed their authenticator app",
        (RecoveryCodesRenewed, _) => $"{Actor} made new recovery codes",
        (PasskeyAdded, _) => $"{Actor} added a passkey",
        (PasskeyRemoved, _) => $"{Actor} removed a passkey",
        (SecondFactorReset, _) => $"{Actor} reset two-factor authentication for {Subject}",
        (SecondFactorRequired, _) => $"{Actor} made two-factor authentication required",
        (SecondFactorOptional, _) => $"{Actor} made two-factor authentication optional",
        _ => default(Phrase),
    };

    private Phrase? Groups() => entry.Action switch
    {
        GroupCreated => $"{Actor} started {Chat}",
        Joined => $"{Subject} joined {Chat}",
        Left => $"{Actor} left {Chat}",
        MemberAdded => $"{Actor} added {Subject} to {Chat}",
        MemberRemoved => $"{Actor} removed {Subject} from {Chat}",
        Renamed when entry.Variant == Erased => $"{Actor} renamed {Chat}",
        Renamed => $"{Actor} renamed {Chat} from “{Arg("from")}” to “{Arg("to")}”",
        IconSet => $"{Actor} changed the icon of {Chat}",
        TopicSet => $"{Actor} changed the topic of {Chat}",
        Archived => $"{Actor} archived {Chat}",
        Unarchived => $"{Actor} unarchived {Chat}",
        GroupDeleted => $"{Actor} deleted {Chat} for good",
        MadePrivate => $"{Actor} made {Chat} private",
        MadeReadOnly => $"{Actor} let only managers write in {Chat}",
        MadeWritable => $"{Actor} let all members write in {Chat}",
        TeamCreated => $"{Actor} made the team @{Name}",
        TeamDeleted => $"{Actor} deleted the team @{Name}",
        TeamMemberAdded => $"{Actor} added {Subject} to the team @{Name}",
        TeamMemberRemoved => $"{Actor} removed {Subject} from the team @{Name}",
        _ => default(Phrase),
    };

    private Phrase? Programs() => (entry.Action, entry.Variant) switch
    {
        (TokenCreated, Erased) => $"{Actor} created an API token for {Subject}",
        (TokenCreated, _) => $"{Actor} created the API token “{Name}” for {Subject}",
        (TokenRevoked, Erased) => $"{Actor} revoked an API token",
        (TokenRevoked, _) => $"{Actor} revoked the API token “{Name}”",
        (TokenTakenAway, Erased) => $"{Actor} revoked an API token of {Subject}",
        (TokenTakenAway, _) => $"{Actor} revoked the API token “{Name}” of {Subject}",
        (WebhookCreated, _) => $"{Actor} created the webhook {Subject} in {Chat}",
        (WebhookKept, _) => $"{Actor} kept the webhook {Subject} in {Chat}, though its creator has gone",
        (WebhookRevoked, _) => $"{Actor} revoked the webhook {Subject} in {Chat}",
        (BotAdded, _) => $"{Actor} added the bot {Subject}",
        (BotRemoved, _) => $"{Actor} removed the bot {Subject}",
        (BotSecretsRenewed, _) => $"{Actor} renewed the secrets of the bot {Subject}",
        (BotSecretsRevoked, _) => $"{Actor} revoked the secrets of the bot {Subject}",
        (BotEmailsAllowed, _) => $"{Actor} let the bot {Subject} see e-mail addresses",
        (BotEmailsForbidden, _) => $"{Actor} stopped the bot {Subject} from seeing e-mail addresses",
        (BotAddressSet, _) => $"{Actor} changed the URL of the bot {Subject}",
        (CommandAdded, _) => $"{Actor} gave the bot {Subject} the command {Name}",
        (CommandRemoved, _) => $"{Actor} took the command {Name} from the bot {Subject}",
        _ => default(Phrase),
    };

    private Phrase? Site() => (entry.Action, entry.Variant) switch
    {
        (MessageDeleted, _) => $"{Actor} deleted a message by {Subject} in {Chat}",
        (DataRequested, "Own") => $"{Actor} asked for a copy of their data",
        (DataRequested, _) => $"{Actor} asked for a copy of the data of {Subject}",
        (DataDownloaded, "Own") => $"{Actor} downloaded a copy of their data",
        (DataDownloaded, _) => $"{Actor} downloaded a copy of the data of {Subject}",
        (AuditLogDownloaded, _) => $"{Actor} downloaded the audit log",
        (Exported, "Person") => $"{Actor} exported the data of {Subject}",
        (Exported, "Chat") => $"{Actor} exported {Chat}",
        (Exported, "Dates") => $"{Actor} exported every chat, for a range of dates",
        (Exported, _) => $"{Actor} exported every chat",
        (Imported, "Mattermost") => $"{Actor} started an import of a Mattermost export",
        (Imported, _) => $"{Actor} started an import of a Slack export",
        (SiteLanguageSet, _) => $"{Actor} set the site's default language to {Arg("language")}",
        (SiteRenamed, _) => $"{Actor} named the site “{Name}”",
        (NewcomersJoin, _) => $"{Actor} added {Chat} to the groups that newcomers join",
        (NewcomersSkip, _) => $"{Actor} took {Chat} out of the groups that newcomers join",
        (EmojiAdded, _) => $"{Actor} added the emoji :{Name}:",
        (EmojiRemoved, _) => $"{Actor} removed the emoji :{Name}:",
        (PreviewsOn, _) => $"{Actor} turned link previews on",
        (PreviewsOff, _) => $"{Actor} turned link previews off",
        (CallsOn, _) => $"{Actor} set the URL for calls",
        (CallsOff, _) => $"{Actor} turned calls off",
        (TeamsOpenedToMembers, _) => $"{Actor} let members make and change teams",
        (TeamsLeftToAdmins, _) => $"{Actor} left making and changing teams to admins",
        _ => default(Phrase),
    };

    /// <summary>
    /// An entry from version 1.1 has no variant and no arguments, but one detail. That is a piece of an English sentence, so these are not
    /// translated. Where a detail was only a name, it is <see cref="Name"/>.
    /// </summary>
    private Phrase? WithDetail() => entry.Action switch
    {
        SignedIn => "{0} signed in with {3}",
        EndedSignIns => "{0} signed {3} out",
        SignInFailed => "A sign-in as {1} failed: {3}",
        UnknownSignInFailed => "A sign-in failed: {3}",
        SignOnFailed => "A single sign-on failed: {3}",
        AccountCreated => "{1} got an account through {3}",
        NameChanged => "{0} changed their name {3}",
        UsernameChanged => "{0} changed their username {3}",
        AddressChanged => "{0} {3} their e-mail address",
        SignOnLinked => "{0} linked their account to single sign-on {3}",
        Invited => "{0} made an invite for {3}",
        AuditAction.Erased => "{0} erased {1} {3}",
        RoleChanged => "{0} made {1} {3}",
        RoleChangedByProvider => "Single sign-on made {1} {3}",
        Renamed => "{0} renamed {2} {3}",
        TtlSet => "{0} set the TTL of {3}",
        _ => null,
    } is { } english ? new(english, [Actor, Subject, Chat, Arg("detail")]) : null;
}
