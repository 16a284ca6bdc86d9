using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;

namespace ChatWeb.Cli;

/// <summary>Sample accounts and chats, for a first look.</summary>
internal sealed class Demo(People people, Newcomers newcomers, Groups groups, Sending sending, Editing editing, ReadMarks readMarks)
{
    /// <returns>What to tell the person at the terminal.</returns>
    public async Task<string> Fill()
    {
        if (await people.Any())
            return "This installation already has people, so --demo added nothing.";

        var password = Secret.New()[..12];
        var ada = await newcomers.Add(NewPerson.Typed("ada", "Ada Okafor", password) with { Role = Role.Admin });
        var gael = await newcomers.Add(NewPerson.Typed("gael", "Gaël Marchand", password));
        var mei = await newcomers.Add(NewPerson.Typed("mei", "Mei Tanaka", password));

        var design = await groups.Create(mei, ChatKind.Private, "Design review", [ada], hasManagers: true);
        await Say(design, mei, "The new empty states are ready for a look. I kept them to one sentence and one button.");

        var general = await groups.Create(ada, ChatKind.Open, "General", [gael, mei], hasManagers: true);
        await newcomers.SetJoined(ada, general, on: true);
        await Say(general, ada, "Welcome! Stars make **bold**. Enter sends, Shift+Enter breaks the line, and Ctrl+K switches chats.");
        await Say(general, mei, "Lunch at the noodle place at half past twelve? 🍜");

        await Say(await groups.Direct(gael, [ada]), gael, "Do you have ten minutes after stand-up?");

        var release = await groups.Create(ada, ChatKind.Open, "Release 2.4", [gael, mei]);
        await Say(release, ada, "Staging is on the release candidate. What is left before we ship on Thursday?");
        var list = await Say(
            release, mei, "Two things from my side:\n- the invoice export drops the last row\n- the Japanese strings need one more pass");
        var fix = await Say(
            release,
            gael,
            "Found the export bug. The page size was off by one:\n```sql\nselect * from invoices where id > $1 order by id limit 501\n```",
            list);
        await editing.React(ada, release, fix, "🎉", on: true);
        await editing.React(mei, release, fix, "🎉", on: true);
        await editing.React(mei, release, fix, "🙏", on: true);
        await Say(release, mei, "Strings are done too. @ada it is all yours.");
        await Say(release, ada, "Thank you both. Tagging it now.");
        await readMarks.Read(ada.Id, release, Stamp.Last);

        return $"Demo sign-ins: ada (an admin), gael and mei, each with the password {password}";
    }

    private async Task<MessageId> Say(ChatId chat, Person sender, string content, MessageId? replyTo = null) =>
        (await sending.Send(new(chat, sender.Id, content, ReplyTo: replyTo))).Message.Id;
}
