using static ChatWeb.Core.Auditing.AuditAction;

namespace ChatWeb.Core.Auditing;

/// <summary>What the audit log can be filtered by. These names appear in URLs.</summary>
internal enum AuditCategory { SignIns, Failures, Accounts, Roles, SecondFactors, Groups, Programs, Data, Settings, Retention, Moderation }

internal static class AuditCategories
{
    public static AuditCategory Category(this AuditAction action) => action switch
    {
        SignedIn or EndedSignIns or RescueLinkMade => AuditCategory.SignIns,
        SignInFailed or UnknownSignInFailed or SignOnFailed => AuditCategory.Failures,
        AccountCreated or PasswordSet or PasswordLinkMade or LinkRevoked or NameChanged or UsernameChanged or AddressChanged
            or SignOnLinked or SignOnUnlinked or SignOnAllowed or Invited or InviteRevoked or Deactivated or Reactivated or Erased
            or SignOnEmailDropped or AccountClaimed or NameSet or UsernameSet or EmailSet or WelcomeLinkMade or Merged
            or LdapFailed => AuditCategory.Accounts,
        RoleChanged or RoleChangedByProvider or RoleChangedByLdap or RoleKept or ManagerAdded or ManagerRemoved or ManagersEnded
            => AuditCategory.Roles,
        CodesTurnedOn or CodesTurnedOff or RecoveryCodesRenewed or PasskeyAdded or PasskeyRemoved or SecondFactorReset
            or SecondFactorRequired or SecondFactorOptional => AuditCategory.SecondFactors,
        GroupCreated or Joined or Left or MemberAdded or MemberRemoved or Renamed or TopicSet or IconSet
            or Archived or Unarchived or MadePrivate
            or MadeReadOnly or MadeWritable or TeamCreated or TeamDeleted or TeamMemberAdded or TeamMemberRemoved => AuditCategory.Groups,
        TokenCreated or TokenRevoked or TokenTakenAway or WebhookCreated or WebhookKept or WebhookRevoked or BotAdded or BotRemoved
            or BotSecretsRenewed or BotSecretsRevoked or BotAddressSet or CommandAdded or CommandRemoved or BotEmailsAllowed
            or BotEmailsForbidden => AuditCategory.Programs,
        MessageDeleted or Exported or Imported or BackedUp or Restored or GroupDeleted or DataRequested or DataDownloaded
            or AuditLogDownloaded or BackupFailed => AuditCategory.Data,
        TtlSet or SiteRenamed or NewcomersJoin or NewcomersSkip or EmojiAdded or EmojiRemoved or PreviewsOn or PreviewsOff
            or TeamsOpenedToMembers or TeamsLeftToAdmins or CallsOn or CallsOff or TtlTuned or CacheBudgetSet or SiteLanguageSet
            or UploadsLimited => AuditCategory.Settings,
        RetentionSet or ChatRetentionSet or RetentionChanged or PersonHeld or PersonReleased or GroupHeld or GroupReleased
            => AuditCategory.Retention,
        MessageReported or ReportDismissed or MessagesDeleted or MentionAllLeftToManagers or MentionAllOpenedToMembers
            or GroupsLeftToAdmins or GroupsOpenedToMembers or EmojiLeftToAdmins or EmojiOpenedToMembers => AuditCategory.Moderation,
        _ => throw new ArgumentOutOfRangeException(nameof(action)),
    };
}
