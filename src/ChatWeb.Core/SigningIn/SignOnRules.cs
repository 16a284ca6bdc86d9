using ChatWeb.Core.Accounts;

namespace ChatWeb.Core.SigningIn;

/// <summary>What a provider says about whoever has signed on.</summary>
/// <param name="Email">Only an address that the provider has verified.</param>
/// <param name="Handle">What a new account's username is made from.</param>
/// <param name="Age">How long ago the provider last made them show who they are.</param>
internal sealed record SignOn(string Issuer, string Subject, string? Email, string Handle, string? Name, string[] Groups, TimeSpan Age);

/// <summary>Who may enter by single sign-on. An empty list sets no limit.</summary>
/// <param name="IsOnly">Whether passwords and passkeys are off, so that the provider alone decides who gets in.</param>
internal sealed record SignOnRules(string? Authority, bool IsOnly, string[] Domains, string[] Groups, string? AdminGroup)
{
    /// <summary>SQL for the people who are linked to today's provider. It takes <c>@Authority</c>.</summary>
    public const string Linked = "select person_id from sign_ons where rtrim(issuer, '/') = rtrim(@Authority, '/')";

    public bool MakesAdmin(SignOn signOn) => signOn.Groups.Contains(AdminGroup);

    public void MustAdmit(SignOn signOn)
    {
        if (Domains is [_, ..] && signOn.Email is null)
            throw Refusal.Forbidden("This site admits people by their e-mail address, and the provider has not verified yours.");
        if (Domains is [_, ..] && signOn.Email!.Split('@')[1] is var domain && !Domains.Select(EmailAddresses.InAscii).Contains(domain))
            throw Refusal.Forbidden($"Addresses at {domain} are not admitted here. Sign on with another account, or ask an admin.");
        if (Groups is [_, ..] && !signOn.Groups.Intersect(Groups).Any() && !MakesAdmin(signOn))
            throw Refusal.Forbidden("The provider does not list you in a group that is admitted here. Ask an admin.");
    }

    public void MustAllowOthers()
    {
        if (IsOnly)
            throw Refusal.Forbidden("Passwords and passkeys are off on this site. Use single sign-on.");
    }
}
