using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ChatWeb.BrowserTests.Simulation;

/// <summary>One run: it takes each step in a real page, waits for the page to settle, and checks every rule.</summary>
/// <param name="timeout">How long a rule may stay broken before that counts.</param>
internal sealed partial class SimulatedReader(Node node, Team team, Line line, ReaderBrowser browser, Client fresh, TimeSpan timeout)
{
    private readonly ReadingCheck reading = new(team);
    private readonly List<(ChatId Chat, string Text)> written = [];
    private readonly HashSet<ChatId?> visited = [];

    /// <summary>Whether the page has been found right since the last step, and since the reader's own last move.</summary>
    private bool isCurrent, isStill;

    /// <summary>How many steps have been started.</summary>
    public int Progress { get; private set; }

    public async Task Run(Step[] steps)
    {
        await browser.Start($"/chats/{team.Chats[0]}");
        await new Tab(browser.Page).IsReadyForOffline();
        await Settle();
        foreach (var step in steps)
        {
            Progress++;
            await Take(step);
            if (!step.IsHasty)
                await Settle();
        }
        await Take(new(Move.GoodLine, 0, 0, false));
        await Settle();
        await Take(new(Move.ClearCounts, 0, 0, false));
    }

    [GeneratedRegex(@"^/(chats/(?<chat>\d+).*)?$")]
    private static partial Regex StoredAddress();

    private async Task Take(Step step)
    {
        var screen = await browser.Report();
        var chat = step.Where == 0 ? screen.Chat ?? team.Chats[0] : team.Chats[step.Where - 1];
        if (step.Move <= Move.ClearCounts)
        {
            // A wheel also turns a window that lacks the focus.
            if (screen.IsHidden || step.Move is not (Move.ScrollUp or Move.ScrollDown))
                await browser.Attend(isHidden: false, isFocused: true);
            reading.RestsAt = null;
            await (step.Move < Move.ScrollUp ? Go(step, chat, screen) : Act(step, screen));
            isStill = false;
        }
        else if (step.Move <= Move.OtherTab)
        {
            await Attend(step, chat);
        }
        else if (step.Move <= Move.CutLine)
        {
            line.Set(step.Move);
        }
        else if (await team.Act(step.Move, chat, step.Number, screen.Thread) is [var first, ..] && isStill && chat == screen.Chat)
        {
            var part = first.Placement == Placement.Chat ? "#pane" : first.Root.Value == screen.Thread ? "#panel" : null;
            if (part == screen.Part && screen.IsAtLatest(part))
                reading.RestsAt ??= first.Id.Value;
        }
        isCurrent = false;
    }

    private async Task Go(Step step, ChatId chat, Screen screen)
    {
        if (step.Move <= Move.Load && isCurrent && chat != screen.Chat)
            reading.RestsAt = (await Stored()).Find(message => message.Chat == chat && message.IsInChat && message.Waits)?.Id;
        await (step.Move switch
        {
            Move.Switch => browser.Click($"nav .row[data-chat='{chat}']"),
            Move.Find when screen.Page.QuerySelector($"nav .row[data-chat='{chat}'] .title") is { } title =>
                browser.Find(title.TextContent),
            Move.Load => Load($"/chats/{chat}"),
            Move.LoadMessage when team.Pick(chat, step.Number) is { } message => Load($"/chats/{chat}/messages/{message.Id}"),
            Move.Reload when line.Works || StoredAddress().IsMatch(screen.Path) => Load(null),
            Move.Home => browser.Click(".brand"),
            Move.CatchUp when line.Works => browser.Click(".destinations [href='/unread']"),
            Move.ChangeLanguage when isCurrent && line.Works => ChangeLanguage(step.Number),
            Move.Back => browser.Back(),
            Move.FollowMention => OpenFromList("/mentions", step.Number % 3),
            Move.OpenFromThreads => OpenFromList("/threads", step.Number % 3),
            Move.OpenThread => browser.Click("#pane .replies", step.Number),
            Move.OpenDetails => browser.Click("#pane .bar [href$='/details']"),
            Move.OpenPins => browser.Click("#pane .bar [href$='/pins']"),
            Move.ClosePanel => browser.Click("#panel .close"),
            _ => Task.CompletedTask,
        });
    }

    /// <summary>The reader does this on another device. The page must follow by itself, and loses its stored copies.</summary>
    private async Task ChangeLanguage(int number)
    {
        var tag = new[] { "de", "ja", "ar", "en" }[number % 4];
        await browser.CloseOtherTab();
        await node.ChooseLanguage(team.Reader, tag);
        await Until(async () => Violation.Unless(
            await browser.Page.Locator($"html[lang={tag}] body:not([hidden]) nav").CountAsync() > 0, "The page is in the language", tag));
        await new Tab(browser.Page).IsReadyForOffline();
        visited.Clear();
    }

    /// <param name="path">Null reloads.</param>
    private async Task Load(string path)
    {
        try
        {
            await (path is null ? browser.Page.ReloadAsync() : browser.Load(path));
        }
        catch (Exception error) when (error is PlaywrightException or TimeoutException)
        {
            throw new Violation("A chat's address loads on any line", error.Message);
        }
    }

    private async Task OpenFromList(string path, int number)
    {
        if (!line.Works)
            return;
        await browser.Click($".destinations [href='{path}']");
        await Until(async () => Violation.Unless(
            await browser.Page.Locator($"#pane #{path[1..]}").CountAsync() > 0, "The page loads", path));
        await browser.Click("#pane :is(.run h2, .results) a", number);
    }

    private async Task Act(Step step, Screen screen)
    {
        var screens = (step.Number % 4) switch { 0 => 0.4, 1 => 0.9, 2 => 3, _ => 100 };
        switch (step.Move)
        {
            case Move.ScrollUp or Move.ScrollDown:
                await browser.Scroll(screen.Part, step.Move == Move.ScrollUp ? -screens : screens);
                break;
            case Move.Jump when isStill:
                await Jump(screen);
                break;
            case Move.Write when screen.Chat is null && isCurrent && line.Works:
                await Answer(screen, step);
                break;
            case Move.Write or Move.Attach when screen.Chat is not null && isStill:
                var text = $"written {written.Count + 1}";
                if (await browser.Send(screen.Part, text, attaches: step.Move == Move.Attach))
                {
                    written.Add((screen.Chat.Value, text));
                    await RecordPassed(screen);
                }
                break;
            case Move.MarkRun or Move.SkipRun when isCurrent && line.Works:
                await CloseRun(screen, step);
                break;
            case Move.ClearCounts when isCurrent:
                await ClearCounts();
                break;
        }
    }

    private async Task CloseRun(Screen screen, Step step)
    {
        if (screen.Page.QuerySelectorAll(".run[data-state=Open]") is not [_, ..] runs)
            return;
        var (run, skips) = (runs[step.Number % runs.Length], step.Move == Move.SkipRun);
        await browser.Click($"#{run.Id} [aria-keyshortcuts={(skips ? "s" : "e")}]");
        await Until(async () => Violation.Unless(
            await browser.Page.Locator($"#{run.Id}[data-state=Open]").CountAsync() == 0, "A run can be closed", run.Id));
        if (skips)
            reading.RecordSkipped(await StoredIn(run));
        else
            reading.RecordPassed(await StoredIn(run), isCertain: false);
    }

    private async Task Answer(Screen screen, Step step)
    {
        if (screen.Page.QuerySelectorAll(".run:has(textarea)") is not [_, ..] runs)
            return;
        var (run, text) = (runs[step.Number % runs.Length], $"written {written.Count + 1}");
        var box = browser.Page.Locator($"#{run.Id} textarea");
        await box.EvaluateAsync("(box, value) => Object.assign(box, { value }).form.requestSubmit()", text);
        await Until(async () => Violation.Unless(
            await box.EvaluateAllAsync<bool>("boxes => boxes.every((box) => !box.value)"), "A run can be answered", run.Id));
        written.Add((new(long.Parse(run.GetAttribute("data-chat"))), text));
        reading.RecordPassed(await StoredIn(run), isCertain: false);
    }

    private async Task<IEnumerable<StoredMessage>> StoredIn(AngleSharp.Dom.IElement run)
    {
        var (chat, thread) = (run.GetAttribute("data-chat"), run.GetAttribute("data-thread"));
        return (await Stored()).Where(each => $"{each.Chat}" == chat && (thread == "" ? each.IsInChat : $"{each.Root}" == thread));
    }

    private async Task Jump(Screen screen)
    {
        if (await browser.Click($"{screen.Part} .jump:not([hidden])"))
            await RecordPassed(screen);
    }

    private async Task RecordPassed(Screen screen) => reading.RecordPassed(
        (await Stored())
            .Where(message => screen.Thread is { } root ? message.Root == root : message.Chat == screen.Chat && message.IsInChat),
        isCertain: isCurrent && !screen.IsHidden);

    /// <summary>Goes wherever the list says that something waits, until nothing does.</summary>
    private async Task ClearCounts()
    {
        for (var before = int.MaxValue; (await Stored()).Count(message => message.Waits) is > 0 and var waiting; before = waiting)
        {
            Violation.Unless(waiting < before, "Every count can be cleared", $"{waiting} messages stay unread");
            await browser.Click(".brand");
            await Settle();
            if (!await browser.Click("nav .row:has(.count, .mentioned):not(:has(.threads))"))
                await OpenFromList("/threads", 0);
            await Settle();
            await Jump(await browser.Report());
            await Settle();
        }
    }

    private Task Attend(Step step, ChatId chat)
    {
        if (step.Move != Move.OtherTab)
            return browser.Attend(isHidden: step.Move == Move.Hide, isFocused: step.Move == Move.Return);
        (reading.RestsAt, isStill) = (null, false);
        return browser.TurnToOtherTab($"/chats/{chat}", hides: step.Number % 2 == 0);
    }

    private async Task Settle()
    {
        if (line.State == Move.StallLine)
            await browser.Pause();
        else
            await Until(line.Works ? CheckOnline : CheckOffline);
        var messages = await Stored();
        reading.CheckNothingIsReadUnseen(await browser.Report(), messages);
    }

    private async Task CheckOnline()
    {
        await browser.Pause();
        var (screen, messages) = (await browser.Report(), await Stored());
        Violation.Unless(screen.Page.QuerySelector("#progress.htmx-request, .more.htmx-request") is null, "The page loads", screen.Path);
        await new FreshPageCheck(fresh).Check(screen);
        reading.CheckResting(screen, messages);
        reading.CheckWhatWasSeenIsRead(screen, messages);
        CountCheck.Check(screen, messages, team.Chats);
        CheckWriting(screen, messages);
        await RecordStill(screen);
        isCurrent = true;
    }

    private async Task CheckOffline()
    {
        await browser.Pause();
        var screen = await browser.Report();
        Violation.Unless(screen.Page.QuerySelector("#progress.htmx-request") is null, "The page gives up a request", screen.Path);
        if (StoredAddress().Match(screen.Path).Groups["chat"] is { Success: true } chat && visited.Contains(new(long.Parse(chat.Value))))
            Violation.Unless($"{screen.Chat}" == chat.Value, "What was seen is readable offline", screen.Path);
        await RecordStill(screen);
    }

    private async Task RecordStill(Screen screen)
    {
        await browser.Pause();
        var later = await browser.Report();
        Violation.Unless(later.Path == screen.Path && later.OnScreen.SequenceEqual(screen.OnScreen), "The page comes to rest", screen.Path);
        reading.RecordSeen(screen);
        visited.Add(screen.Chat);
        isStill = true;
    }

    /// <summary>A message that a closed chat has refused must still be in the outbox.</summary>
    private void CheckWriting(Screen screen, List<StoredMessage> messages)
    {
        Violation.Unless(
            screen.Outbox.All(unsent => unsent.Refusal is not null), "What was written is sent", $"{screen.Outbox.FirstOrDefault()}");
        foreach (var chat in team.Chats)
        {
            Violation.UnlessEqual(
                written.Where(each => each.Chat == chat).Select(each => each.Text).Except(screen.Outbox.Select(unsent => unsent.Content)),
                messages.Where(message => message.Chat == chat && message.IsOwn).Select(message => message.Content),
                "What was written is stored once, in order");
        }
    }

    private async Task Until(Func<Task> check)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(25))
        {
            try
            {
                await check();
                return;
            }
            catch (Violation) when (clock.Elapsed < timeout)
            {
            }
        }
    }

    private Task<List<StoredMessage>> Stored() => StoredMessage.AllFor(team.Reader, node.Get<Database>());
}
