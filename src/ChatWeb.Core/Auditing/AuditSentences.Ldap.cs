using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Auditing;

internal sealed partial class AuditSentences
{
    private string Value => Arg("value");

    /// <summary>The sentences of <see cref="AuditAction.LdapFailed"/>. Each names the cause, and what to do about it.</summary>
    private Phrase Ldap() => entry.Variant switch
    {
        "Incomplete" => "LDAP needs Ldap:Url, such as ldaps://dc.example.com, and Ldap:BaseDn.",
        "Unencrypted" => "LDAP would send passwords in clear. Use an ldaps:// URL, or leave Ldap:StartTls on.",
        "NoBindPassword" => "LDAP has Ldap:BindDn but no Ldap:BindPassword.",
        "NoCertificates" => $"Ldap:CertificatesFolder is {Value}, which is not a folder.",
        "NoLibrary" => "LDAP needs the system's libldap. On Debian and Ubuntu, install the package ldap-utils, which brings it.",
        "Unreachable" => $"The LDAP directory at {Value} cannot be reached.",
        "Silent" => $"The LDAP directory at {Value} did not answer in time.",
        "Tls" =>
            $"The LDAP directory at {Value} is there, but TLS failed. It may not offer TLS, or its certificate may have expired, be for " +
            $"another name, or come from an authority that is not trusted. Put your authority's in Ldap:CertificatesFolder.",
        "WrongBindPassword" => "The LDAP directory refused Ldap:BindDn and Ldap:BindPassword.",
        "BindRefused" => $"The LDAP directory refused to bind. Check Ldap:BindDn, and use ldaps:// or Ldap:StartTls. It says: {Value}",
        "BadDn" => "The LDAP directory does not know Ldap:BaseDn, or hides it from Ldap:BindDn.",
        "BadFilter" => $"Ldap:Filter is {Value}, which is not a valid filter.",
        "SizeLimit" => "The LDAP directory gave only some of its people. Raise the size limit for Ldap:BindDn, in OpenLDAP size.prtotal.",
        "NoId" => "An LDAP entry has no stable id. Set Ldap:IdAttribute to an attribute that every person has and keeps.",
        "FoundNobody" => "The LDAP sync found nobody, so it changed nothing. Check Ldap:BaseDn, Ldap:Filter and what Ldap:BindDn may read.",
        "TooManyLeavers" => Phrase.Sentences(
            Phrase.Plural(
                Number("value"),
                "The LDAP sync would deactivate {0} person, so it changed nothing.",
                "The LDAP sync would deactivate {0} people, so it changed nothing."),
            "“Sync now”, under Site, names them. If they have all left, deactivate them under People, or run 'chatweb ldap sync --force'."),
        "NoGroup" =>
            $"The LDAP sync found no group {Value}, or several, so it left that team or role alone. Check Ldap:TeamGroups and " +
            $"Ldap:AdminGroup. A group outside Ldap:BaseDn needs its whole DN.",
        "TeamRefused" => $"The LDAP sync cannot fill the team @{Value}. Its name is someone's username, or it is full.",
        "LastAdmin" => "The last admin has left the LDAP directory or its admins' group, and keeps their rights. Make another admin.",
        _ => $"The LDAP directory answered with an error. {Value}",
    };
}
