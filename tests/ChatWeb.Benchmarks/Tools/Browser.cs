namespace ChatWeb.Benchmarks.Tools;

internal static class Browser
{
    private const int Rounds = 7;

    // A task that is queued from an animation frame runs once that frame is painted.
    private const string ClickToPaint = """
        async (chat) => {
          const start = performance.now();
          document.querySelector(`.row[data-chat="${chat}"]`).click();
          do await new Promise(requestAnimationFrame);
          while (!document.querySelector(`.chat[data-chat="${chat}"] .message`));
          await new Promise((resolve) => setTimeout(resolve));
          const taken = performance.now() - start;
          await new Promise((resolve) => setTimeout(resolve, 800));
          return taken;
        }
        """;

    public static async Task Run(Bench bench)
    {
        await bench.AddTeam(people: 5, chats: Rounds + 2, "true");
        await bench.AddMessages(each: 100);
        await bench.Database.Run("update members set read = clock_stamp()");
        var url = (await bench.StartNode()).Url;
        using var network = new TcpProxy(url) { Latency = TimeSpan.FromMilliseconds(200) };
        var chromium = new Chromium();
        await chromium.InitializeAsync();
        try
        {
            var page = await chromium.Browser.NewPageAsync();
            await page.Context.AddCookiesAsync([new() { Name = "chatweb", Value = Bench.SignInOf(1), Url = network.Url }]);
            await page.GotoAsync($"{network.Url}/chats/1");
            var chat = 1;
            Task<double> FirstVisit() => page.EvaluateAsync<double>(ClickToPaint, ++chat);
            Task<double> SeenBefore() => page.EvaluateAsync<double>(ClickToPaint, chat - 1);
            await ResultTable.Interleave(rounds: 1, FirstVisit, SeenBefore);
            var figures = await ResultTable.Interleave(Rounds, FirstVisit, SeenBefore);
            ResultTable.AtMost(
                0.2, "Click to paint for a chat seen before, at 200 ms of latency, against the first visit", figures[1], figures[0]);
        }
        finally
        {
            await chromium.DisposeAsync();
        }

        using var http = new HttpClient { DefaultRequestHeaders = { { "Accept-Encoding", "gzip" } } };
        var scripts = await Task.WhenAll(http.GetByteArrayAsync($"{url}/assets/any/app.js"), http.GetByteArrayAsync($"{url}/worker.js"));
        ResultTable.AtMost(40, "A chat page's script, gzipped", scripts.Sum(bytes => bytes.Length) / 1000.0, " KB");
    }
}
