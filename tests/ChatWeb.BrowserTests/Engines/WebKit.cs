using OpenQA.Selenium;
using OpenQA.Selenium.Remote;

namespace ChatWeb.BrowserTests.Engines;

/// <summary>Debian's WebKitGTK, through Selenium, on a screen of its own.</summary>
internal sealed class WebKit(ChildProcess screen, ChildProcess server, RemoteWebDriver driver) : IEngine
{
    public static async Task<IEngine> Start(string home)
    {
        var (screen, port) = (new ChildProcess(ChildProcess.Installed("Xvfb"), ["-displayfd", "1", "-screen", "0", "1400x1000x24"]),
            ChildProcess.FreePort());
        var server = new ChildProcess(
            ChildProcess.Installed("WebKitWebDriver"), ["--host=127.0.0.1", $"--port={port}"],
            environment: new() { ["DISPLAY"] = $":{await screen.WaitForOutput(@"(?m)^(\d+)$")}", ["HOME"] = home, ["no_proxy"] = "*" });
        await Wait.Until(() => TcpProxy.IsListening(port));
        var driver = new RemoteWebDriver(new($"http://127.0.0.1:{port}"), new Options());
        driver.Manage().Timeouts().ImplicitWait = Wait.Timeout;
        driver.Manage().Window.Size = new(1280, 800);
        return new WebKit(screen, server, driver);
    }

    public Task Go(string url) => driver.Navigate().GoToUrlAsync(url);

    public Task Click(string selector) => Act(selector, element => element.Click());

    public Task Type(string selector, string text) => Act(selector, element => element.SendKeys(text.Replace("\n", Keys.Enter)));

    public Task Attach(string selector, string path) => Act(selector, element => element.SendKeys(path));

    public Task<string> Ask(string expression) => Task.Run(() =>
    {
        try
        {
            return (string)driver.ExecuteScript($"return (async () => String(await ({expression})))()");
        }
        catch (JavaScriptException error)
        {
            // The page may be loading.
            return error.Message;
        }
    });

    public async ValueTask DisposeAsync()
    {
        driver.Quit();
        await server.Stop();
        await screen.Stop();
    }

    /// <summary>Waits until it can be done, as Playwright does.</summary>
    private Task Act(string selector, Action<IWebElement> act) => Wait.Until(() => Task.Run(() =>
    {
        try
        {
            act(driver.FindElement(By.CssSelector(selector)));
            return true;
        }
        catch (WebDriverException error) when (error is StaleElementReferenceException or ElementNotInteractableException)
        {
            return false;
        }
    }), $"{selector} can be used");

    private sealed class Options : DriverOptions
    {
        public override ICapabilities ToCapabilities()
        {
            AddAdditionalOption("webkitgtk:browserOptions", new Dictionary<string, object>
            {
                ["binary"] = Directory.GetDirectories("/usr/lib", "*-linux-gnu").SelectMany(
                    folder => Directory.GetFiles(folder, "MiniBrowser", SearchOption.AllDirectories)).First(),
                ["args"] = new[] { "--automation" },
            });
            return GenerateDesiredCapabilities(isSpecificationCompliant: true).AsReadOnly();
        }
    }
}
