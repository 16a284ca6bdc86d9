using System.Security.Claims;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Text;
using ChatWeb.Hosting;

namespace ChatWeb.Auth;

/// <summary>Reads what a provider says of a person, in its token and its user info together.</summary>
internal sealed class OidcClaims(string issuer, ClaimsPrincipal principal, OidcSettings settings)
{
    /// <summary>Those that the framework does not copy from the user info by itself.</summary>
    public static readonly string[] Extra = ["email", "email_verified", "xms_edov", "hd", "preferred_username"];

    private const string Google = "https://accounts.google.com";

    private static readonly string[] GoogleMail = ["gmail.com", "googlemail.com"];

    public ExternalIdentity Identity(DateTimeOffset time)
    {
        var (emails, name) = (All("email").Distinct(StringComparer.OrdinalIgnoreCase).ToArray(), All("name").FirstOrDefault());
        var handle = All("preferred_username").Concat(emails).FirstOrDefault()?.Split('@')[0] ?? name ?? "";
        var (now, doubt) = (time.ToUnixTimeSeconds(), DoubtAbout(emails));
        var age = long.TryParse(All("auth_time").FirstOrDefault(), out var asked) ? now - Math.Clamp(asked, 0, now) : 0;
        return new(issuer, All("sub")[0], doubt is null ? EmailAddresses.Parse(emails[0]) : null, handle, name)
        {
            EmailDoubt = doubt,
            Groups = AreGroupsLeftOut ? null : All(settings.GroupsClaim),
            Age = TimeSpan.FromSeconds(age),
        };
    }

    // Above 200 groups, Entra only says where they could be fetched.
    private bool AreGroupsLeftOut => All(settings.GroupsClaim) is []
        && (All("hasgroups").Any(IsTrue) || All("_claim_names").Any(names => names.Contains($"\"{settings.GroupsClaim}\"")));

    private static bool IsTrue(string value) => value == "1" || value.Equals("true", StringComparison.OrdinalIgnoreCase);

    private EmailDoubt? DoubtAbout(string[] emails)
    {
        if (emails is [])
            return EmailDoubt.Missing;
        if (emails is not [var only] || EmailAddresses.TryParse(only) is not { } email)
            return EmailDoubt.Unusable;

        // Anyone can make a Google account with a company's address, and keep it after they leave. Only "hd" says that the company owns it.
        if (issuer.TrimEnd('/') == Google && All("hd") is [] && !GoogleMail.Contains(email.Split('@')[1]))
            return EmailDoubt.PersonalAccount;
        string[] verified = [.. All("email_verified"), .. All("xms_edov")];
        return settings.TrustsEmail || (verified is not [] && verified.All(IsTrue)) ? null : EmailDoubt.NotVerified;
    }

    private string[] All(string type) =>
        [.. principal.FindAll(type).Select(claim => UserInput.Repair(claim.Value)).Where(value => value != "").Distinct()];
}
