namespace ChatWeb.Core.Auditing;

/// <summary>What an audit entry or a system message records. These names are stored, so they must not change.</summary>
internal enum AuditAction
{
    SignedIn, EndedSignIns, RescueLinkMade, SignInFailed, UnknownSignInFailed, SignOnFailed,
    AccountCreated, PasswordSet, PasswordLinkMade, NameChanged, UsernameChanged, AddressChanged,
    AccountClaimed, NameSet, UsernameSet, EmailSet, WelcomeLinkMade, Merged,
    SignOnLinked, SignOnUnlinked, SignOnAllowed, SignOnEmailDropped,
    Invited, InviteRevoked, LinkRevoked, Deactivated, Reactivated, Erased,
    RoleChanged, RoleChangedByProvider, RoleChangedByLdap, RoleKept, ManagerAdded, ManagerRemoved, ManagersEnded,
    CodesTurnedOn, CodesTurnedOff, RecoveryCodesRenewed, PasskeyAdded, PasskeyRemoved, SecondFactorReset,
    SecondFactorRequired, SecondFactorOptional,
    GroupCreated, Joined, Left, MemberAdded, MemberRemoved, Renamed, Archived, Unarchived, MadePrivate, MadeReadOnly, MadeWritable,
    TopicSet, IconSet,
    TeamCreated, TeamDeleted, TeamMemberAdded, TeamMemberRemoved,
    TokenCreated, TokenRevoked, TokenTakenAway, WebhookCreated, WebhookKept, WebhookRevoked,
    BotAdded, BotRemoved, BotSecretsRenewed, BotSecretsRevoked, BotAddressSet, CommandAdded, CommandRemoved,
    BotEmailsAllowed, BotEmailsForbidden,
    MessageDeleted, Exported, Imported, BackedUp, Restored,
    TtlSet, SiteRenamed, NewcomersJoin, NewcomersSkip, EmojiAdded, EmojiRemoved, PreviewsOn, PreviewsOff,
    TeamsOpenedToMembers, TeamsLeftToAdmins, CallsOn, CallsOff, LdapFailed, SiteLanguageSet,
    RetentionSet, ChatRetentionSet, RetentionChanged, PersonHeld, PersonReleased, GroupHeld, GroupReleased, GroupDeleted,
    MessageReported, ReportDismissed, MessagesDeleted, MentionAllLeftToManagers, MentionAllOpenedToMembers,
    GroupsLeftToAdmins, GroupsOpenedToMembers, EmojiLeftToAdmins, EmojiOpenedToMembers,
    DataRequested, DataDownloaded, AuditLogDownloaded,
    TtlTuned, CacheBudgetSet, BackupFailed, UploadsLimited,
}
