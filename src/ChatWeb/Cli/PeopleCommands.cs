using System.CommandLine;
using ChatWeb.Core.Accounts;
using ChatWeb.Hosting;
using Spectre.Console;

namespace ChatWeb.Cli;

internal static class PeopleCommands
{
    private static readonly Argument<string> Username = new("USERNAME");

    public static Command User(OpenSite open)
    {
        var admin = new Option<bool>("--admin") { Description = "Make the person an admin" };
        var email = new Option<string?>("--email") { Description = "Their address, taken as verified", HelpName = "ADDRESS" };
        return new("user", "Manage people")
        {
            new Command("add", "Add a person. The password comes from a prompt or standard input") { Username, admin, email }
                .Does(open, async (site, parsed, cancel) =>
                {
                    var person = await site.Get<People>().Add(
                        parsed.GetValue(Username), name: null, await ReadPassword(cancel), parsed.GetValue(admin), parsed.GetValue(email));
                    Console.WriteLine($"Added {person.Username}.");
                }),
            new Command("password", "Set a person's password, and sign them out everywhere") { Username }
                .Does(open, async (site, parsed, cancel) =>
                {
                    var person = await site.Get<People>().Get(parsed.GetRequiredValue(Username));
                    await site.Get<People>().SetPassword(person.Id, await ReadPassword(cancel));
                    Console.WriteLine($"Set the password of {person.Username}.");
                }),
        };
    }

    public static Command Token(OpenSite open) => new("token", "Manage API tokens")
    {
        new Command("create", "Print a new API token") { Username }.Does(open, async (site, parsed, _) =>
        {
            var person = await site.Get<People>().Get(parsed.GetRequiredValue(Username));
            Console.WriteLine(await site.Get<Credentials>().CreateToken(person, "Command line"));
        }),
    };

    private static async Task<string?> ReadPassword(CancellationToken cancel) => Console.IsInputRedirected
        ? (await Console.In.ReadLineAsync(cancel))?.TrimStart('\uFEFF')
        : await AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
            .PromptAsync(new TextPrompt<string>("Password:").Secret(), cancel);
}
