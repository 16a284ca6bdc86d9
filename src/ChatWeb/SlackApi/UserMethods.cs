using ChatWeb.Access;
using ChatWeb.Core.Data;
using ChatWeb.Core.Profiles;

namespace ChatWeb.SlackApi;

/// <summary>Slack's user methods. A bot sees what any member can, which excludes e-mail addresses.</summary>
internal sealed class UserMethods(
    SlackResolver resolver, BotPayloads payloads, ProfileDirectory profiles, AccessCache access, PublicUrl site)
{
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

    public async Task<object> Info(SlackCall call)
    {
        var person = await resolver.FindPerson(call["user"].Raw) ?? throw new SlackError("user_not_found");
        // A webhook or an erased person writes messages, but has no profile.
        var profile = person.IsBot || person.IsErased
            ? new(person.Id, person.Username, person.Name, IsGuest: false, person.IsBot, person.IsDeactivated, null, "", "", null, false)
            : await profiles.Of(person.Id, call.Bot);
        return new { user = Shape(profile, await payloads.TeamId()) };
    }

    public async Task<object> List(SlackCall call)
    {
        var (people, response_metadata) = call.Page(await profiles.KnownTo(call.Bot), person => person.Id.Value);
        var team = await payloads.TeamId();
        return new { members = people.Select(person => Shape(person, team)), response_metadata };
    }

    private static object Shape(Profile person, string team) => new
    {
        id = SlackIds.User(person.Id),
        team_id = team,
        name = person.Username,
        real_name = person.Name,
        deleted = person.IsDeactivated,
        is_bot = person.IsBot,
        is_restricted = person.IsGuest,
        tz = person.TimeZone,
        profile = new { real_name = person.Name, display_name = person.Name, title = person.Title, status_text = person.Status },
    };
}
