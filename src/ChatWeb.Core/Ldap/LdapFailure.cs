using ChatWeb.Core.Auditing;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Ldap;

/// <summary>A sign-in shows a failure at once, and a sync stores it for the admins. So both take the audit log's sentence.</summary>
internal static class LdapFailure
{
    /// <param name="code">A variant of <see cref="AuditAction.LdapFailed"/>.</param>
    public static Refusal Of(string code, string value = "")
    {
        var args = new Dictionary<string, string> { [nameof(value)] = value };
        var description = new AuditDescription(AuditAction.LdapFailed, code, args, Actor: null, Subject: null, Chat: null);
        return Refusal.Undelivered(description.Sentence).WithCode(code, args);
    }
}
