using System.CommandLine;
using System.Text.Json;
using ChatWeb.Core.Bots;
using ChatWeb.Hosting;

namespace ChatWeb.Cli;

internal static class BotCommands
{
    private static readonly Argument<string> Username = new("USERNAME");

    public static Command Build(OpenSite open)
    {
        var name = new Option<string?>("--name") { Description = "The name that its messages show" };
        var url = new Option<string?>("--url") { Description = "Where its events go. Without it, they go by Socket Mode" };
        var commands = new Option<string[]>("--command") { Description = "A slash command of its own. Can be repeated", HelpName = "NAME" };
        var emails = new Option<bool>("--emails") { Description = "Let it see people's e-mail addresses" };
        return new("bot", "Manage bots")
        {
            new Command("add", "Add a bot, and print its secrets as JSON") { Username, name, url, commands, emails }
                .Runs(open, async (site, parsed, _) =>
                {
                    var bots = site.Get<BotAccounts>();
                    var (id, secrets) = await bots.Add(
                        by: null, parsed.GetValue(Username), parsed.GetValue(name), parsed.GetValue(url), parsed.GetValue(commands));
                    await bots.LetSeeEmails(by: null, id, parsed.GetValue(emails));
                    Print(secrets);
                }),
            new Command("renew", "Replace a bot's secrets, and print the new ones") { Username }.Runs(open, async (site, parsed, _) =>
            {
                var bots = site.Get<BotAccounts>();
                Print(await bots.Renew(by: null, (await bots.Get(parsed.GetRequiredValue(Username))).Id));
            }),
            new Command("revoke", "Stop a bot's secrets from working") { Username }.Runs(open, async (site, parsed, _) =>
            {
                var bot = await site.Get<BotAccounts>().Get(parsed.GetRequiredValue(Username));
                await site.Get<BotAccounts>().Revoke(by: null, bot.Id);
                Console.WriteLine($"Revoked the secrets of {bot.Username}.");
            }),
        };
    }

    private static void Print(BotSecrets secrets) => Console.WriteLine(JsonSerializer.Serialize(secrets, JsonSerializerOptions.Web));
}
