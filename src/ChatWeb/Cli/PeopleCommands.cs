using System.CommandLine;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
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
                .Runs(open, async (site, parsed, cancel) =>
                {
                    var added = await NewPerson.Parse(parsed.GetValue(Username), name: null, await ReadPassword(cancel));
                    var person = await site.Get<Onboarding>().Add(
                        added with { Role = parsed.GetValue(admin) ? Role.Admin : Role.Member, Email = parsed.GetValue(email) });
                    Console.WriteLine($"Added {person.Username}.");
                }),
            new Command("password", "Set a person's password, and sign them out everywhere") { Username }
                .Runs(open, async (site, parsed, cancel) =>
                {
                    var person = await site.Get<People>().Get(parsed.GetRequiredValue(Username));
                    await site.Get<People>().SetPassword(by: null, person.Id, await ReadPassword(cancel));
                    Console.WriteLine($"Set the password of {person.Username}.");
                }),
            new Command("rescue", "Print a link that signs a person in once, and asks for nothing else") { Username, admin }
                .Runs(open, async (site, parsed, _) =>
                {
                    var person = await site.Get<People>().Get(parsed.GetRequiredValue(Username));
                    var secret = await site.Get<RescueLinks>().Start(person, parsed.GetValue(admin));
                    site.Get<PublicUrl>().Listening = Serve.DefaultUrl + site.Get<BasePath>();
                    Console.WriteLine($"This link signs {person.Username} in once, within {AccountLinks.ShortMinutes} minutes:");
                    Console.WriteLine($"{await site.Get<PublicUrl>().Get()}/rescue/{secret}");
                }),
        };
    }

    public static Command Token(OpenSite open) => new("token", "Manage API tokens")
    {
        new Command("create", "Print a new API token") { Username }.Runs(open, async (site, parsed, _) =>
        {
            var person = await site.Get<People>().Get(parsed.GetRequiredValue(Username));
            Console.WriteLine(await site.Get<Credentials>().CreateToken(person, "Command line", byCommand: true));
        }),
    };

    private static async Task<string?> ReadPassword(CancellationToken cancel) => Console.IsInputRedirected
        ? (await Console.In.ReadLineAsync(cancel))?.TrimStart('\uFEFF')
        : await AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
            .PromptAsync(new TextPrompt<string>("Password:").Secret(), cancel);
}
