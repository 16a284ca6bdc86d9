using ChatWeb.Core.Chats;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Mattermost;

/// <summary>Gathers teams, channels and their members from an export's lines, in whatever order those come.</summary>
internal sealed class MattermostChannels(MattermostPeople people, MattermostText text, Stamp latest, ImportReport report)
{
    private readonly Dictionary<string, Team> teams = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Channel> channels = [];

    public bool HasReadMarks { get; private set; }

    /// <summary>The ids of the channels with each name, which is unique only within a team.</summary>
    public ILookup<string, string> IdsByName() => channels.Where(each => each.Value.Team is not null)
        .ToLookup(each => each.Value.Name, each => each.Key, StringComparer.OrdinalIgnoreCase);

    /// <returns>Null for a direct chat.</returns>
    public string? TeamOf(string id) => channels[id].Team?.Name;

    public void AddTeam(string name, LooseJson team)
    {
        TeamNamed(name).DisplayName = UserInput.ExternalName(team["display_name"].Text) ?? name;
        report.LeaveOutIf(team["description"].Text is not null, MattermostOmissions.TeamDescriptions);
    }

    public void AddChannel(string name, LooseJson channel) => channels[IdOf(channel["team"].Raw, name)].Line = channel;

    public void AddMemberships(string username, LooseJson user)
    {
        foreach (var team in user["teams"].Items.Where(team => team["name"].Text is not null))
        {
            TeamNamed(team["name"].Raw).Members.Add(username);
            foreach (var member in team["channels"].Items.Where(member => member["name"].Text is not null))
            {
                var isAdmin = MattermostPeople.HasRole(member["roles"], "channel_admin")
                    || MattermostPeople.HasRole(team["roles"], "team_admin");
                var channel = channels[IdOf(team["name"].Raw, member["name"].Raw)];
                channel.Members[username] = MemberOf(member, member["favorite"].IsTrue, isAdmin);
            }
        }
    }

    /// <returns>False if the line names nobody.</returns>
    public bool AddDirect(LooseJson direct)
    {
        var participants = direct["participants"].Items.Where(each => each["username"].Text is not null).ToList();
        if (IdOfDirect([.. participants.Select(each => each["username"].Raw), .. direct["members"].Texts]) is not { } id)
            return false;
        var channel = channels[id];
        channel.Line = direct;
        foreach (var participant in participants)
            channel.Members[participant["username"].Raw] = MemberOf(participant, isFavourite: false, isAdmin: false);
        foreach (var username in direct["favorited_by"].Texts.Where(channel.Members.ContainsKey))
            channel.Members[username] = channel.Members[username] with { IsFavourite = true };
        return true;
    }

    /// <summary>The id of a channel, which need not have a line of its own.</summary>
    public string IdOf(string team, string name)
    {
        var id = MattermostIds.Channel(team, name);
        channels.TryAdd(id, new(TeamNamed(team), name));
        return id;
    }

    /// <returns>Null for a chat of nobody.</returns>
    public string? IdOfDirect(List<string> usernames)
    {
        var id = usernames is [] ? null : MattermostIds.Direct(usernames);
        if (id is not null && channels.TryAdd(id, new(Team: null, "")))
            usernames.ForEach(username => channels[id].Members[username] = default);
        return id;
    }

    /// <summary>A single team is the whole site here.</summary>
    public List<SourceTeam> Teams()
    {
        List<Team> several = teams.Count > 1 ? [.. teams.Values.OrderBy(team => team.Name, StringComparer.Ordinal)] : [];
        report.MergedTeams.AddRange(several.Select(team => team.DisplayName));
        return several.ConvertAll(team => new SourceTeam(team.Name, [.. team.Members.Select(people.Of).Where(person => !person.IsBot)]));
    }

    /// <summary>Each team has its Town Square. A name that teams repeat gets the team's after it.</summary>
    public List<SourceChat> Chats()
    {
        var repeated = channels.Values.Where(channel => channel.Team is not null).GroupBy(channel => TextFolding.Fold(channel.Title))
            .Where(namesakes => namesakes.DistinctBy(channel => channel.Team).Count() > 1).Select(namesakes => namesakes.Key).ToHashSet();
        string NameOf(Channel channel) =>
            repeated.Contains(TextFolding.Fold(channel.Title)) ? $"{channel.Title} ({channel.Team?.DisplayName})" : channel.Title;

        var chats = channels.Select(each => ChatOf(each.Key, each.Value, NameOf(each.Value))).ToList();
        report.UnlistedChannels.AddRange(chats.Where(chat => !chat.IsListed).Select(chat => chat.Name));
        return chats;
    }

    private SourceChat ChatOf(string id, Channel channel, string name)
    {
        var (line, isListed) = (channel.Line, channel.Line.Exists || channel.Team is null);
        var kind = channel.Team is null ? ChatKind.Direct : line["type"].Raw == "O" ? ChatKind.Open : ChatKind.Private;
        var members = channel.Members.Select(each => new SourceMember(people.Of(each.Key))
        {
            Read = each.Value.Read,
            IsFavourite = each.Value.IsFavourite,
            IsMuted = each.Value.IsMuted,
        }).ToList();
        var admins = channel.Members.Where(each => each.Value.IsAdmin).Select(each => MattermostIds.Person(each.Key)).ToList();
        return new(id, name, kind, IsArchived: !isListed || MattermostIds.Time(line["deleted_at"].Or(line["delete_at"])) is not null)
        {
            IsListed = isListed,
            Members = isListed || members is not [] ? members : null,
            Managers = admins is [] ? null : new(admins, MattermostOmissions.ChannelAdmins),
            Topic = text.AsLine(line["header"].Raw),
            Purpose = UserInput.OneLine(line["purpose"].Raw),
        };
    }

    private Member MemberOf(LooseJson member, bool isFavourite, bool isAdmin)
    {
        // A direct chat's participant lacks the field if it is zero.
        Stamp? read = member["last_viewed_at"].Exists || member["mention_count"].Number > 0
            ? MattermostIds.ReadMark(member["last_viewed_at"], latest)
            : null;
        HasReadMarks |= read is not null;
        return new(read, isFavourite, IsMuted: member["notify_props"]["mark_unread"].Raw == "mention", isAdmin);
    }

    private Team TeamNamed(string name) => teams.TryGetValue(name, out var team) ? team : teams[name] = new(name);

    private readonly record struct Member(Stamp? Read, bool IsFavourite, bool IsMuted, bool IsAdmin);

    private sealed class Team(string name)
    {
        public string Name { get; } = name;

        public string DisplayName { get; set; } = name;

        public List<string> Members { get; } = [];
    }

    /// <param name="Team">Null for a direct chat.</param>
    private sealed record Channel(Team? Team, string Name)
    {
        public LooseJson Line { get; set; }

        public Dictionary<string, Member> Members { get; } = new(StringComparer.OrdinalIgnoreCase);

        public string Title => UserInput.ExternalName(Line["display_name"].Text) ?? Name;
    }
}
