using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Provisioning;

namespace ChatWeb.Pages.Admin.Accounts;

/// <summary>One option of a filter's menu.</summary>
/// <param name="Value">As it stands in the URL.</param>
internal sealed record FilterOption(string Value, Phrase Label, Func<UserAccount, DateTime, bool> Matches);

/// <summary>Which people the admin's list shows, by the parameters q, state and seen. An unknown value is no filter.</summary>
internal sealed class AccountFilter(HttpRequest request, TimeProvider time)
{
    public static readonly FilterOption[] States =
    [
        new("", "Everyone", (_, _) => true),
        Of(AccountState.In),
        new("Waiting", "Not in yet", (account, _) => account.IsWaiting),
        new("Unreachable", "Cannot be mailed", (account, _) => account.IsUnreachable),
        .. Enum.GetValues<AccountState>().Skip(1).Select(Of),
        new("Admin", "Admins", (account, _) => account.Role == Role.Admin),
        new("Guest", "Guests", (account, _) => account.Role == Role.Guest),
    ];

    public static readonly FilterOption[] SignIns =
    [
        new("", "Any time", (_, _) => true),
        new("Lately", "In the last 30 days", (account, now) => account.SignedInAt > now.AddDays(-30)),
        new("Month", "Over 30 days ago", (account, now) => account.SignedInAt <= now.AddDays(-30)),
        new("Quarter", "Over 90 days ago", (account, now) => account.SignedInAt <= now.AddDays(-90)),
        new("Never", Phrase.WithContext("last sign-in", "Never"), (account, _) => account.SignedInAt is null),
    ];

    public string Text { get; } = PagedList.ParseFilter(request.Query["q"]);

    public FilterOption State { get; } = Array.Find(States, option => option.Value == request.Query["state"]) ?? States[0];

    public FilterOption SignIn { get; } = Array.Find(SignIns, option => option.Value == request.Query["seen"]) ?? SignIns[0];

    public static Phrase Label(AccountState state) => state switch
    {
        AccountState.In => Phrase.WithContext("of a person: has begun to use their account", "In"),
        AccountState.LinkMailed => "Link mailed",
        AccountState.LinkMade => "Link downloaded",
        AccountState.MailQueued => "Mail on its way",
        AccountState.MailFailed => "Mail failed",
        AccountState.NoLink => "No link yet",
        AccountState.NoAddress => "No address",
        _ => "Deactivated",
    };

    public List<UserAccount> Apply(IEnumerable<UserAccount> accounts)
    {
        var now = time.GetUtcNow().UtcDateTime;
        return [.. PagedList.Matching(
            accounts.Where(account => State.Matches(account, now) && SignIn.Matches(account, now)),
            account => $"{account.Name} @{account.Username} {account.Email}", Text)];
    }

    private static FilterOption Of(AccountState state) => new($"{state}", Label(state), (account, _) => account.State == state);
}
