using ChatWeb.Access;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Webhooks;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class BotsModel(BotAccounts bots, IncomingWebhooks webhooks) : FormPage
{
    public List<Bot> Bots { get; private set; } = [];

    public List<Webhook> Orphans { get; private set; } = [];

    public (PersonId Id, BotSecrets Secrets)? Added { get; private set; }

    public static Phrase StatusOf(Bot bot) => bot switch
    {
        { SigningSecret: null } => "Secrets revoked",
        { Url: null } => bot.IsConnected ? "Connected" : "Not connected",
        { Failure: null } => "Has a URL",
        _ => "Not answering",
    };

    public async Task OnPostAdd(string? username, string? name) => Added = await bots.Add(Me.Id, username, name);

    protected override async Task Load() => (Bots, Orphans) = (await bots.All(), await webhooks.Orphans());
}
