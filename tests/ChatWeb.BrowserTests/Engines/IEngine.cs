namespace ChatWeb.BrowserTests.Engines;

/// <summary>A page in a browser other than Chromium. Firefox and WebKit each need a driver of their own.</summary>
internal interface IEngine : IAsyncDisposable
{
    Task Go(string url);

    Task Click(string selector);

    /// <summary>Presses a key for each character, and Enter for a line break.</summary>
    Task Type(string selector, string text);

    Task Attach(string selector, string path);

    /// <summary>The value of an expression, as text.</summary>
    Task<string> Ask(string expression);
}
