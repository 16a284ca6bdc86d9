using System.Text;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Search;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Teams;

namespace ChatWeb.Pages.Chats.Commands;

/// <summary>The built-in commands that change a chat or a setting. Each can run twice, since the outbox may repeat it.</summary>
internal sealed class ChatCommands(
    People people, Members members, GroupSettings groupSettings, ReadMarks marks, ProfileEditor profileEditor, TeamDirectory teams)
{
    public async Task<CommandResult> Status(CommandCall call)
    {
        if (call.WithoutFiles().Text == "")
            return new OpenPage("/settings/profile");
        var status = Is(call, "clear") ? "" : MrkdwnConverter.WithEmoji(call.Text);
        await profileEditor.SetStatus(call.Writer.Id, status, length: null);
        return new TellWriter(status == "" ? "Your status is cleared." : Phrase.Of($"Your status is now “{status}”."));
    }

    public async Task<CommandResult> Topic(CommandCall call)
    {
        if (call.WithoutFiles().Text == "")
            return new TellWriter(call.Chat.Topic == "" ? "This chat has no topic." : Phrase.Of($"The topic is “{call.Chat.Topic}”."));
        await groupSettings.SetTopic(call.Writer, call.Chat.Id, Is(call, "clear") ? "" : call.Text);
        return new TellWriter(Is(call, "clear") ? "The topic is cleared." : "The topic is set.");
    }

    public async Task<CommandResult> Invite(CommandCall call)
    {
        var names = call.WithoutFiles().Text.Normalize(NormalizationForm.FormKC)
            .Split([' ', ',', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (names is [] || (names.Length > 1 && !names.All(name => name[0] == '@')))
            throw Refusal.Invalid("Name only the people to add to this group, as in /invite @kim @lee.");

        var named = await PeopleNamed(call.Writer, Array.ConvertAll(names, name => name.TrimStart('@').ToLowerInvariant()));
        await members.Add(call.Writer, call.Chat.Id, named);
        var all = Lists.Names(named.ConvertAll(person => person.Name));
        return new TellWriter(Phrase.Plural(named.Count, "{1} is in this group.", "{1} are in this group.", all));
    }

    /// <summary>It asks first, unless the person can simply join again.</summary>
    public async Task<CommandResult> Leave(CommandCall call)
    {
        if (call.WithoutFiles().Text != "")
            throw Refusal.Invalid("/leave takes nothing more. It leaves the group that you write it in.");

        var consequence = await members.ConsequenceOfLeaving(call.Chat, call.Writer.Id);
        if (consequence == Consequence.CanRejoin)
        {
            await members.Remove(call.Writer, call.Chat.Id, call.Writer.Id, consequence);
            return new TellWriter("You have left this group.");
        }
        return new TellWriter(consequence switch
        {
            Consequence.ClosesGroup => "You are this group's last member, so leaving closes it for good.",
            Consequence.LeavesNoManager => "You are this group's only manager, so leaving leaves it with none.",
            _ => "Once you have left this group, someone must add you again.",
        })
        {
            Button = ("Leave", $"/chats/{call.Chat.Id}/details?{FormPage.WarnedKey}={consequence}&handler=leave"),
        };
    }

    public async Task<CommandResult> Mute(CommandCall call)
    {
        var on = call.WithoutFiles().Text == "";
        if (!on && !Is(call, "off"))
            throw Refusal.Invalid("Write /mute, or /mute off.");
        await marks.SetMuted(call.Writer.Id, call.Chat.Id, on);
        return new TellWriter(on ? "This chat is muted. To undo that, write /mute off." : "This chat is no longer muted.");
    }

    public static CommandResult Search(CommandCall call) => call.WithoutFiles().Text.Length > SearchParser.MaxQueryLength
        ? throw SearchParser.TooLong()
        : new OpenPage($"/search?q={Uri.EscapeDataString(call.Text)}");

    private async Task<List<Person>> PeopleNamed(Person asker, string[] names)
    {
        var teamNames = await teams.Among(asker, names);
        var named = await people.Get(names.Except(teamNames), asker);
        foreach (var team in teamNames)
        {
            var inTeam = await people.Get((await teams.Get(asker, team)).Members.Select(member => member.Id));
            named.AddRange(inTeam.Where(person => !person.IsDeactivated));
        }
        return named is [] ? throw Refusal.Invalid("That team has no members.") : [.. named.DistinctBy(person => person.Id)];
    }

    private static bool Is(CommandCall call, string word) => call.Text.Equals(word, StringComparison.OrdinalIgnoreCase);
}
