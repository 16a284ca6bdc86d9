using System.Text.RegularExpressions;
using ChatWeb.Core.Localization;

namespace ChatWeb.BrowserTests;

/// <summary>A page, in the words of someone using it.</summary>
internal sealed class Tab(IPage page)
{
    public IPage Page => page;

    public IBrowserContext Browser => page.Context;

    /// <summary>The texts of the stored messages in the page.</summary>
    public ILocator Messages => this["#pane article[data-message-id] .text > p"];

    /// <summary>The same for the thread in the panel.</summary>
    public ILocator Replies => this["#panel article[data-message-id] .text > p"];

    public ILocator Pending => this[".pending"];

    public ILocator Composer => this["#pane textarea[name=content]"];

    public ILocator ThreadComposer => this["#panel textarea[name=content]"];

    public ILocator Heading => this["#pane h1"];

    public ILocator ChatTitles => this["nav .title"];

    /// <summary>The language that the page is in. A test names controls in English.</summary>
    public Language Language { get; set; } = Languages.English;

    public ILocator this[string selector] => page.Locator(selector);

    public ILocator Message(string text) => this["article[data-message-id]"].Filter(
        new() { Has = page.Locator(".text > p", new() { HasTextRegex = new($"^{Regex.Escape(text)}$") }) });

    public ILocator Row(string title) => page.Locator("nav a.row", new() { Has = page.Locator(".title", new() { HasText = title }) });

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = Translated(name), Exact = true });

    public ILocator Button(Phrase name) => page.GetByRole(AriaRole.Button, new() { Name = name.In(Language), Exact = true });

    public ILocator Link(string name) => page.GetByRole(AriaRole.Link, new() { Name = Translated(name), Exact = true });

    public ILocator Field(string label) => page.GetByLabel(Translated(label), new() { Exact = true });

    public Task Shows(params string[] messages) => Expect(Messages).ToHaveTextAsync(messages);

    public async Task Say(string text)
    {
        await Composer.FillAsync(text);
        await Composer.PressAsync("Enter");
    }

    public async Task SayInThread(string text)
    {
        await ThreadComposer.FillAsync(text);
        await ThreadComposer.PressAsync("Enter");
    }

    public async Task SwitchTo(string title)
    {
        await Row(title).ClickAsync();
        await Expect(Heading).ToHaveTextAsync(title);
    }

    /// <summary>Goes to a chat with Ctrl+K.</summary>
    public async Task Find(string title)
    {
        await page.Keyboard.PressAsync("Control+k");
        await this["#switcher input"].FillAsync(title);
        await page.Keyboard.PressAsync("Enter");
    }

    public Task IsLive() => Expect(this["html"]).ToHaveAttributeAsync("data-connection", "live");

    public async Task Act(string message, string action)
    {
        await Message(message).HoverAsync();
        if (await this[$".toolbar [aria-label=\"{Translated(action)}\"]"].CountAsync() == 0)
            await Button("More actions").ClickAsync();
        await Button(action).ClickAsync();
    }

    /// <summary>Presses a button that asks first, and then says yes.</summary>
    public async Task Confirm(string button, string answer = null)
    {
        await Button(button).ClickAsync();
        await this[".confirm:popover-open"].GetByRole(AriaRole.Button, new() { Name = answer ?? button, Exact = true }).ClickAsync();
    }

    public async Task SignIn(string username, string password = null)
    {
        await Field("Username").FillAsync(username);
        await Field("Password").FillAsync(password ?? Node.Password);
        await Button("Sign in").ClickAsync();
        await Expect(Button("Sign in")).ToHaveCountAsync(0);
    }

    /// <summary>Leaves the site first. An open page would notice, and go to the sign-in page under the test's next step.</summary>
    public async Task LoseCookies()
    {
        await page.GotoAsync("about:blank");
        await Browser.ClearCookiesAsync();
    }

    /// <summary>Waits until a request for this path is answered or given up.</summary>
    public Task RequestEnds(string path)
    {
        var ended = new TaskCompletionSource();
        void End(object sender, IRequest request) => _ = request.Url.EndsWith(path, StringComparison.Ordinal) && ended.TrySetResult();
        page.RequestFinished += End;
        page.RequestFailed += End;
        return ended.Task.WaitAsync(Wait.Timeout);
    }

    public Task ScrollToStart() =>
        this["#pane .scroller"].EvaluateAsync("scroller => { scroller.scrollTop = 5 - scroller.scrollHeight + scroller.clientHeight; }");

    public Task ScrollToEnd() => this["#pane .scroller"].EvaluateAsync("scroller => { scroller.scrollTop = 0; }");

    /// <summary>A page looks at what is on the screen a moment after it changes. Its own timer, being earlier, fires first.</summary>
    public Task HasLooked() =>
        page.EvaluateAsync("() => new Promise((done) => setTimeout(() => requestAnimationFrame(() => setTimeout(done)), 150))");

    /// <summary>Playwright keeps every tab visible, so this says otherwise to the page.</summary>
    public Task SetHidden(bool hidden) => page.EvaluateAsync(
        "hidden => { Object.defineProperty(document, 'hidden', { value: hidden, configurable: true }); document.dispatchEvent(new Event('visibilitychange', { bubbles: true })); }", hidden);

    /// <summary>Playwright also keeps every tab focused.</summary>
    public Task SetFocused(bool focused) => page.EvaluateAsync(
        "focused => { document.hasFocus = () => focused; dispatchEvent(new Event(focused ? 'focus' : 'blur')); }", focused);

    /// <summary>All that the site keeps in IndexedDB, localStorage and Cache Storage.</summary>
    public Task<string> Storage() => page.EvaluateAsync<string>("""
        async () => {
          const done = (request) => new Promise((resolve) => { request.onsuccess = () => resolve(request.result); });
          const all = [{ ...localStorage }];
          for (const { name } of await indexedDB.databases()) {
            const database = await done(indexedDB.open(name));
            for (const store of database.objectStoreNames) all.push(await done(database.transaction(store).objectStore(store).getAll()));
            database.close();
          }
          for (const name of await globalThis.caches?.keys() ?? []) {
            for (const response of await (await caches.open(name)).matchAll()) all.push(response.url.includes("/assets/") ? "" : response.url + await response.text());
          }
          return JSON.stringify(all);
        }
        """);

    public Task HasStored(string text) =>
        Wait.Until(async () => (await Storage()).Contains(text, StringComparison.Ordinal), $"storage holds '{text}'");

    public Task HasNotStored(string text) =>
        Wait.Until(async () => !(await Storage()).Contains(text, StringComparison.Ordinal), $"storage lacks '{text}'");

    public async Task IsReadyForOffline()
    {
        await page.EvaluateAsync("() => navigator.serviceWorker.ready.then(() => true)");
        await HasStored("/shell");
    }

    /// <summary>A word that the catalogue has only with a context is found too.</summary>
    private string Translated(string english) => Language.Catalog.Translate(english) is var plain && plain != english ? plain
        : Language.Catalog.Entries.FirstOrDefault(entry => entry.English.Split('\u0004')[^1] == english).Translation ?? english;
}
