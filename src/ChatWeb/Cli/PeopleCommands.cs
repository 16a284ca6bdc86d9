using System.CommandLine;
using System.Text.Json;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Merging;
using ChatWeb.Core.Offboarding;
using ChatWeb.Core.Provisioning;
using ChatWeb.Hosting;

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
                    var added = await NewPerson.Parse(parsed.GetValue(Username), name: null, await Terminal.ReadPassword(cancel));
                    var person = await site.Get<Onboarding>().Add(
                        added with { Role = parsed.GetValue(admin) ? Role.Admin : Role.Member, Email = parsed.GetValue(email) });
                    Console.WriteLine($"Added {person.Username}.");
                }),
            List(open),
            UserImportCommand.Build(open),
            Merge(open),
            new Command("deactivate", "Sign a person out, and keep them out") { Username }
                .Runs(open, (site, parsed, cancel) => SetDeactivated(site, parsed.GetRequiredValue(Username), true, cancel)),
            new Command("reactivate", "Let a deactivated person back in") { Username }
                .Runs(open, (site, parsed, cancel) => SetDeactivated(site, parsed.GetRequiredValue(Username), false, cancel)),
            new Command("password", "Set a person's password, and sign them out everywhere") { Username }
                .Runs(open, async (site, parsed, cancel) =>
                {
                    var person = await site.Get<People>().Get(parsed.GetRequiredValue(Username));
                    await site.Get<People>().SetPassword(by: null, person.Id, await Terminal.ReadPassword(cancel));
                    Console.WriteLine($"Set the password of {person.Username}.");
                }),
            new Command("rescue", "Print a link that signs a person in once, and asks for nothing else") { Username, admin }
                .Runs(open, async (site, parsed, _) =>
                {
                    var person = await site.Get<People>().Get(parsed.GetRequiredValue(Username));
                    var secret = await site.Get<RescueLinks>().Start(person, parsed.GetValue(admin));
                    Console.WriteLine($"This link signs {person.Username} in once, within {AccountLinks.ShortMinutes} minutes:");
                    Console.WriteLine($"{await site.UrlForLinks()}/rescue/{secret}");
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

    private static Command List(OpenSite open)
    {
        var json = new Option<bool>("--json") { Description = "Print only a JSON array" };
        return new Command("list", "List everyone but bots and erased people") { json }.Runs(open, async (site, parsed, _) =>
        {
            var people = (await site.Get<AccountList>().All()).OrderBy(account => account.Username, StringComparer.OrdinalIgnoreCase)
                .Select(account => new
                {
                    account.Username,
                    account.Name,
                    account.Email,
                    Role = $"{account.Role}".ToLowerInvariant(),
                    Deactivated = account.IsDeactivated,
                }).ToList();
            if (parsed.GetValue(json))
            {
                Console.WriteLine(JsonSerializer.Serialize(people, JsonSerializerOptions.Web));
                return;
            }
            var (usernameWidth, emailWidth) = (people.Max(each => (int?)each.Username.Length), people.Max(each => each.Email?.Length));
            foreach (var each in people)
            {
                Console.WriteLine(string.Join(
                    "  ", each.Username.PadRight(usernameWidth ?? 0), $"{(each.Deactivated ? "deactivated" : each.Role),-11}",
                    (each.Email ?? "-").PadRight(emailWidth ?? 0), Terminal.Printable(each.Name)));
            }
        });
    }

    private static Command Merge(OpenSite open)
    {
        var going = new Argument<string>("FROM") { Description = "The username of the account that goes" };
        var staying = new Argument<string>("INTO") { Description = "The username of the account that remains" };
        var dry = new Option<bool>("--dry-run") { Description = "Print what it would do, and change nothing" };
        return new Command("merge", "Make one account of two") { going, staying, dry }.Runs(open, async (site, parsed, cancel) =>
        {
            var people = site.Get<People>();
            var (from, into) = (await people.Get(parsed.GetRequiredValue(going)), await people.Get(parsed.GetRequiredValue(staying)));
            (await site.Get<MergePreviews>().Describe(by: null, from, into)).ForEach(sentence => Console.WriteLine(sentence.English));
            if (parsed.GetValue(dry))
                return;
            await Terminal.Confirm("This cannot be undone. Merge them?", cancel);
            await site.Get<AccountMerger>().Merge(by: null, from.Id, into.Id);
            Console.WriteLine($"Merged {from.Username} into {into.Username}.");
        });
    }

    private static async Task SetDeactivated(Site site, string username, bool deactivated, CancellationToken cancel)
    {
        // The look-up by id refuses a bot.
        var person = await site.Get<People>().Get((await site.Get<People>().Get(username)).Id);
        if (person.IsDeactivated == deactivated)
        {
            Console.WriteLine(deactivated ? $"{person.Username} is deactivated already." : $"{person.Username} is not deactivated.");
            return;
        }
        await Terminal.Confirm(deactivated ? $"Deactivate {person.Username}?" : $"Reactivate {person.Username}?", cancel);
        var (managed, webhooks) = await site.Get<PersonOffboarding>().DependentsOfAll(deactivated ? [person.Id] : []);
        await site.Get<AccountEditor>().Change(by: null, person.Id, new(IsDeactivated: deactivated));
        Console.WriteLine(deactivated ? $"Deactivated {person.Username}." : $"Reactivated {person.Username}.");
        if (managed is not [])
            Console.WriteLine($"These groups have no manager now: {string.Join(", ", managed)}.");
        if (webhooks.Where(each => !each.IsOrphan).Select(each => each.Name).ToList() is [_, ..] paused)
            Console.WriteLine($"These webhooks are paused until an admin keeps them: {string.Join(", ", paused)}.");
    }
}
