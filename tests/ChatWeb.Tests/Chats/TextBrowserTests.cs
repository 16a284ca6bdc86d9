namespace ChatWeb.Tests.Chats;

/// <summary>Real text browsers in a terminal, driven by their own keys.</summary>
public class TextBrowserTests : SiteTest
{
    private const string Back = "\e\t";

    [Fact]
    public async Task In_w3m_someone_signs_in_reads_sends_and_replies()
    {
        await StartConversation();
        // w3m fills a text area through an editor.
        await File.WriteAllTextAsync(Folder["editor"], "head -1 queue > \"$1\"; sed -i 1d queue");
        await File.WriteAllLinesAsync(Folder["queue"], ["sent", "replied"]);

        await Run(
            $"w3m -no-proxy -cookie -o editor='sh editor' {Node.Url}/chats/{General}",
            $"/Username\n\t\ngael\n\t\n{Node.Password}\n\t\n" + "Spage\n" + $"/Send$\n{Back}{Back}\n\t\t\n"
            + "/Actions\n\n/Your reply\n\t\n\t\n" + "Q");

        await CheckConversation();
    }

    [Fact]
    public async Task In_lynx_someone_signs_in_reads_sends_and_replies()
    {
        await StartConversation();
        const int ControlsBeforeReply = 22;
        var keys = $"\tgael\t{Node.Password}\t\n" + "p\n\u0015page\n" + "/Look for new\n\tsent\t\t\n"
            + "/Actions\n\n/Remind me\n" + new string('\t', ControlsBeforeReply) + "replied\t\n" + "Q";
        await File.WriteAllLinesAsync(
            Folder["keys"], keys.Select(key => $"key {(key == ' ' ? "<space>" : key < ' ' ? $"^{(char)(key + '@')}" : $"{key}")}"));

        await Run($"lynx -nopause -accept_all_cookies -cmd_script=keys {Node.Url}/chats/{General}", "");

        await CheckConversation();
    }

    private async Task StartConversation()
    {
        await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]);
        await SendMessage("a question");
    }

    private async Task CheckConversation()
    {
        var lines = await File.ReadAllLinesAsync(Folder["page"]);
        Assert.Contains(lines, line => line.Trim() == "a question");
        Assert.Equal(2, lines.Count(line => line.Contains("Options")));
        Assert.DoesNotMatch(@"Online|did not load|No chats yet|Say hello|Archived|Sending|Retry|\[picture|\[read", string.Join('\n', lines));
        Assert.Equal(["a question", "sent", "replied"], await Stored());
        Assert.NotNull((await LastMessage()).ReplyTo);
        Assert.Equal(0, (await Row(Gael)).Unread);
    }

    private async Task Run(string command, string keys)
    {
        await using var terminal = new ChildProcess(
            "env",
            ["-i", "-C", Folder.Root, $"HOME={Folder.Root}", $"PATH={Environment.GetEnvironmentVariable("PATH")}", "TERM=vt100", "LINES=200",
                "COLUMNS=120", "LANG=C.UTF-8", "script", "-qec", command, "/dev/null"],
            keys);
        await terminal.Success();
    }
}
