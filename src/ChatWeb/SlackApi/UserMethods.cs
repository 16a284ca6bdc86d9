using System.Text.Json.Nodes;
using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Teams;

namespace ChatWeb.SlackApi;

/// <summary>The methods about people, teams and the site. A bot sees what any member can, and e-mail addresses only if allowed.</summary>
internal sealed class UserMethods(
    SlackResolver resolver, BotPayloads payloads, ProfileDirectory profiles, BotDirectory botDirectory, EmailAddresses emails,
    TeamDirectory teams, AccessCache access, PublicUrl site)
{
    private const int MaxUsersAtOnce = 100;

    public async Task<object> Identify(SlackCall call) => new
    {
        url = $"{await site.Get()}/",
        team = (await access.Installation()).Name,
        team_id = await payloads.TeamId(),
        user = call.Bot.Username,
        user_id = SlackIds.User(call.Bot.Id),
        bot_id = SlackIds.Bot(call.Bot.Id),
        is_enterprise_install = false,
    };

    public async Task<object> Site(SlackCall call)
    {
        var url = new Uri($"{await site.Get()}/");
        return new { team = new { id = await payloads.TeamId(), name = (await access.Installation()).Name, domain = url.IdnHost, url } };
    }

    public async Task<object> Info(SlackCall call)
    {
        var ids = call["user"].Text is { } one ? [one] : call.List("users").Distinct().ToList();
        if (ids.Count is 0 or > MaxUsersAtOnce)
            throw new SlackError(ids is [] ? "user_not_found" : "too_many_users");
        List<Profile> found = [];
        foreach (var id in ids)
            found.Add(await ProfileOf(call, await resolver.FindPerson(id) ?? throw new SlackError("user_not_found")));
        var users = await Shapes(call, found);
        return call["user"].Text is null ? new { users } : new { user = users[0] };
    }

    public async Task<object> List(SlackCall call)
    {
        var (people, response_metadata) = call.Page(await profiles.KnownTo(call.Bot), person => person.Id.Value);
        return new { members = await Shapes(call, people), response_metadata };
    }

    public async Task<object> LookUpByEmail(SlackCall call)
    {
        if (!call.SeesEmails)
            throw new SlackError("missing_scope", "An admin must let this bot see e-mail addresses, on its page at /admin/bots.");
        return EmailAddresses.TryParse(call["email"].Text) is { } email && await emails.Holder(email) is { IsDeactivated: false } person
            ? new { user = await Shape(call, person) }
            : throw new SlackError("users_not_found");
    }

    public async Task<object> Profile(SlackCall call) => new { profile = (await Shape(call, await resolver.User(call)))["profile"] };

    /// <summary>Webhooks and imported bots have ids too.</summary>
    public async Task<object> Bot(SlackCall call)
    {
        if (call["bot"].Text is not { } id)
            return new { };
        return id is ['B', .. var number] && await resolver.FindPerson($"U{number}") is { IsBot: true } bot
            ? new
            {
                bot = new
                {
                    id = SlackIds.Bot(bot.Id),
                    app_id = SlackIds.App(bot.Id),
                    user_id = SlackIds.User(bot.Id),
                    name = bot.Name,
                    deleted = bot.IsDeactivated,
                },
            }
            : throw new SlackError("bot_not_found");
    }

    /// <summary>A team here is what Slack calls a user group.</summary>
    public async Task<object> Teams(SlackCall call)
    {
        var (all, team_id) = (await teams.All(call.Bot), await payloads.TeamId());
        return new
        {
            usergroups = all.Select(team => new
            {
                id = SlackIds.Team(team),
                team_id,
                is_usergroup = true,
                name = team.Name,
                handle = team.Name,
                description = "",
                date_delete = 0,
                user_count = team.Members.Length,
                users = call["include_users"].IsTrue ? team.Members.Select(member => SlackIds.User(member.Id)) : null,
            }),
        };
    }

    // A webhook or an erased person writes messages, but has no profile.
    private async Task<Profile> ProfileOf(SlackCall call, Person person) => person.IsBot || person.IsErased
        ? new(person.Id, person.Username, person.Name, IsGuest: false, person.IsBot, person.IsDeactivated, null, "", "", null, false)
        : await profiles.Of(person.Id, call.Bot);

    private async Task<JsonObject> Shape(SlackCall call, Person person) => (await Shapes(call, [await ProfileOf(call, person)]))[0];

    private async Task<List<JsonObject>> Shapes(SlackCall call, List<Profile> people)
    {
        var addresses = call.SeesEmails ? await botDirectory.EmailsOf(people.Select(person => person.Id)) : [];
        var team = await payloads.TeamId();
        return people.ConvertAll(person => CompactJson.Merge([], new
        {
            id = SlackIds.User(person.Id),
            team_id = team,
            name = person.Username,
            real_name = person.Name,
            deleted = person.IsDeactivated,
            is_bot = person.IsBot,
            is_restricted = person.IsGuest,
            tz = person.TimeZone,
            profile = new
            {
                real_name = person.Name,
                display_name = person.Name,
                title = person.Title,
                status_text = person.Status,
                status_expiration = person.StatusUntil?.Time.ToUnixTimeSeconds() ?? 0,
                email = addresses.GetValueOrDefault(person.Id.Value),
            },
        }));
    }
}
