using System.Diagnostics;
using System.Globalization;
using ChatWeb.Benchmarks;
using ChatWeb.Benchmarks.Tools;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (args is [ConstantBytes.Command])
{
    await ConstantBytes.Serve();
    return 0;
}
if (args is [WholePages.Command, var siteUrl])
{
    await WholePages.Serve(siteUrl);
    return 0;
}

Dictionary<string, Func<Bench, Task>> parts = new()
{
    ["reads"] = Reads.Run,
    ["forecast"] = Forecasts.Run,
    ["auto"] = AutoTtls.Run,
    ["sends"] = Sends.Run,
    ["notify"] = Notifying.Run,
    ["streams"] = Streams.Run,
    ["all-hands"] = AllHands.Run,
    ["company"] = Company.Run,
    ["two-nodes"] = Company.OnTwoNodes,
    ["size"] = Size.Run,
    ["growth"] = Growth.Run,
    ["text"] = Rendering.Run,
    ["browser"] = Browser.Run,
    ["import"] = Import.Run,
    ["expiry"] = Expiry.Run,
    ["upgrade"] = Upgrade.Run,
};
if (args.Except(parts.Keys).Any())
{
    await Console.Error.WriteLineAsync($"The parts are: {string.Join(' ', parts.Keys)}");
    return 2;
}

Console.WriteLine("| Work | Measured | Baseline | Ratio | Target | |\n|---|--:|--:|--:|--:|---|");
foreach (var part in args.Length > 0 ? args : [.. parts.Keys])
{
    var clock = Stopwatch.StartNew();
    await using (var bench = await Bench.Start())
        await parts[part](bench);
    await Console.Error.WriteLineAsync($"{part}: {clock.Elapsed.TotalSeconds:0} s");
}
return 0;
