namespace ChatWeb.BrowserTests.Simulation;

/// <summary>The reader's browser, with one tab or two. What is not on the page is not done.</summary>
internal sealed class ReaderBrowser(IBrowserContext browser, string url)
{
    private const string Write = """
        ([part, text, attaches]) => {
          const box = document.querySelector(`${part} textarea`);
          if (!box?.checkVisibility({ visibilityProperty: true })) return false;
          const type = (value) => Object.assign(box, { value }).dispatchEvent(new Event("input", { bubbles: true }));
          type(text);
          if (attaches) {
            const [chosen, input] = [new DataTransfer(), box.form.querySelector("[type=file]")];
            chosen.items.add(new File([text], "notes.txt"));
            Object.assign(input, { files: chosen.files }).dispatchEvent(new Event("change", { bubbles: true }));
          }
          box.form.requestSubmit();
          // While another chat is on its way, the box keeps what it is given.
          const isSent = !box.value;
          type("");
          for (const cancel of box.form.querySelectorAll(".chip button")) cancel.click();
          return isSent;
        }
        """;

    private IPage behind;

    public IPage Page { get; private set; }

    public async Task Start(string path)
    {
        await browser.AddInitScriptAsync(scriptPath: Repository.PathOf("tests/ChatWeb.BrowserTests/Simulation/witness.js"));
        await OpenTab(path);
    }

    public Task<Screen> Report() => Screen.Of(Page);

    public Task Load(string path) => Page.GotoAsync(url + path);

    public Task Attend(bool isHidden, bool isFocused) =>
        Page.EvaluateAsync("([hidden, focused]) => witness.attend(hidden, focused)", new[] { isHidden, isFocused });

    /// <summary>Leaves this tab hidden or only out of focus, and turns to the other, which starts at <paramref name="path"/>.</summary>
    public async Task TurnToOtherTab(string path, bool hides)
    {
        await Attend(hides, isFocused: false);
        (Page, behind) = (behind, Page);
        await (Page is null ? OpenTab(path) : Attend(isHidden: false, isFocused: true));
    }

    public async Task CloseOtherTab()
    {
        await (behind?.CloseAsync() ?? Task.CompletedTask);
        behind = null;
    }

    /// <summary>Clicks one of the matching elements where it is, without scrolling to it.</summary>
    public Task<bool> Click(string selector, int number = 0) => Page.EvaluateAsync<bool>("""
        ([selector, number]) => {
          const all = document.querySelectorAll(selector);
          all[number % all.length]?.click();
          return all.length > 0;
        }
        """, new object[] { selector, number });

    public async Task Find(string title)
    {
        await new Tab(Page).Find(title);
        await Page.EvaluateAsync("() => document.querySelector('#switcher').close()");
    }

    /// <summary>Goes back only within the page, so that no page load is left under way.</summary>
    public Task Back() => Page.EvaluateAsync("""
        async () => {
          if (navigation.entries()[navigation.currentEntry.index - 1]?.sameDocument) await navigation.back().finished.catch(() => {});
        }
        """);

    public Task Scroll(string part, double screens) =>
        Page.EvaluateAsync("([part, screens]) => witness.scroll(part, screens)", new object[] { part, screens });

    /// <returns>Whether the composer took it.</returns>
    public Task<bool> Send(string part, string text, bool attaches) =>
        Page.EvaluateAsync<bool>(Write, new object[] { part, text, attaches });

    public Task Pause() => new Tab(Page).HasLooked();

    private async Task OpenTab(string path)
    {
        Page = await browser.NewPageAsync();
        await Load(path);
    }
}
