using ChatWeb.Core.Provisioning;

namespace ChatWeb.Pages.Admin.Accounts;

/// <summary>How many people are in. Those with neither an address nor a link are not expected, since many have long left.</summary>
internal sealed class Progress(List<UserAccount> accounts)
{
    private readonly Dictionary<AccountState, int> counts = accounts.CountBy(account => account.State).ToDictionary();

    public int this[AccountState state] => counts.GetValueOrDefault(state);

    public int Expected => accounts.Count - this[AccountState.Deactivated] - this[AccountState.NoAddress];

    public int Waiting => accounts.Count(account => account.IsWaiting);

    public int Unreachable => accounts.Count(account => account.IsUnreachable);

    public List<UserAccount> ToMail => accounts.FindAll(account => account.NeedsMail);
}
