using System.CommandLine;
using ChatWeb.Caching.Redis;
using ChatWeb.Caching.Tuning;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;
using ChatWeb.Live;

namespace ChatWeb.Cli;

internal static class CacheCommand
{
    private const string Default = "default";

    public static Command Build(OpenSite open)
    {
        var kind = new Argument<string>("KIND") { Description = "Messages, History or Inbox" };
        var ttl = new Argument<string>("TTL") { Description = "Such as 90s or 5m. 'auto' follows the advice, and 'default' the setting" };
        var megabytes = new Argument<string>("MEGABYTES") { Description = "A number, or 'default'" };
        return new("cache", "Look at the cache, and tune it")
        {
            new Command("show", "Print each TTL, its hit rate and the advice").Runs(open, (site, _, _) => Show(site)),
            new Command("set", "Set a TTL on every node") { kind, ttl }.Runs(
                open, (site, parsed, _) => Set(site, CacheTuning.ParseKind(parsed.GetValue(kind)), parsed.GetRequiredValue(ttl))),
            new Command("budget", "Set how much of Redis the TTLs that follow the advice may use") { megabytes }.Runs(
                open, (site, parsed, _) => SetBudget(site, parsed.GetRequiredValue(megabytes))),
            new Command("purge", "Empty the cache of every node").Runs(open, (site, _, _) => Purge(site)),
        };
    }

    private static async Task Show(Site site)
    {
        var cache = await site.Get<CacheTuning>().Read();
        Console.WriteLine($"{"Kind",-10}{"TTL",-10}{"Set by",-13}{"Requests",10}{"Hits",7}{"A miss",10}  Advice");
        foreach (var state in cache.Partials)
        {
            var source = state.IsAuto ? "auto" : state.IsOverridden ? "an admin" : "the setting";
            var hits = state.Requests == 0 ? "-" : $"{(double)state.Hits / state.Requests:0%}";
            var miss = state.MissCost is { } cost ? Duration.Measured(cost.Wait) : "-";
            var advice = state.Forecast.Recommended is { } best
                ? $"{Duration.Write(best.Ttl)}, which hits {best.HitRate:0.#%} with up to {ByteSize.Write(best.PeakBytes)}"
                : state.Forecast.HasRoom ? "none yet" : "give Redis more memory";
            Console.WriteLine(
                $"{state.Kind,-10}{Duration.Write(state.Ttl),-10}{source,-13}{state.Requests,10:N0}{hits,7}{miss,10}  {advice}");
        }

        Console.WriteLine($"Requests are those of the last hour. The memory budget for auto is {ByteSize.Write(cache.BudgetBytes)}.");
        foreach (var step in cache.Partials.SelectMany(state => state.Steps).OrderBy(step => step.At.Value))
            Console.WriteLine($"{step.At.Time:u} {step.Description.PlainText}.");
    }

    private static async Task Set(Site site, PartialKind kind, string text)
    {
        var tuning = site.Get<CacheTuning>();
        if (text.Equals("auto", StringComparison.OrdinalIgnoreCase))
        {
            await tuning.SetAuto(admin: null, kind, on: true);
            Console.WriteLine($"The TTL of {kind} follows the advice.");
        }
        else if (text.Equals(Default, StringComparison.OrdinalIgnoreCase))
        {
            await tuning.SetTtl(admin: null, kind, ttl: null);
            Console.WriteLine($"The TTL of {kind} is that of the setting Cache:{kind}.");
        }
        else
        {
            var ttl = Duration.Parse("The TTL", text);
            await tuning.SetTtl(admin: null, kind, ttl);
            Console.WriteLine($"The TTL of {kind} is {Duration.Write(ttl)}.");
        }
    }

    private static async Task SetBudget(Site site, string text)
    {
        var tuning = site.Get<CacheTuning>();
        await tuning.SetBudget(admin: null, text.Equals(Default, StringComparison.OrdinalIgnoreCase) ? null : text);
        Console.WriteLine($"The memory budget is {ByteSize.Write((await tuning.Read()).BudgetBytes)}.");
    }

    private static async Task Purge(Site site)
    {
        if (!site.Get<RedisConnection>().IsUp)
            throw Refusal.Undelivered("Nothing was purged: without Redis, a command cannot reach the nodes. Use /admin/cache.");
        await site.Get<CachePurger>().Purge(chat: null);
        Console.WriteLine("Purged everything.");
    }
}
