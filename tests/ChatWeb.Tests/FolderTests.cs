using System.Text.RegularExpressions;

namespace ChatWeb.Tests;

/// <summary>A folder uses only the ones before it. Folders that share a place do not use each other.</summary>
public class FolderTests
{
    [Theory]
    [InlineData("ChatWeb.Core",
        "Localization, Primitives Concurrency, Text Events, Time Data, LocalServers CacheStatistics Auditing Pictures, Accounts, Chats, Auth Files, " +
        "Markup Profiles Teams, Emojis, Messages, Jobs Outbound Mail Inbox Webhooks Reactions Pins Polls Slack, " +
        "AdminNotices Provisioning Merging Search Notifications Previews Bots Sharing, " +
        "Saved Calls Ldap, Scheduled Retention Moderation, Import Export Erasure Offboarding, Backup Maintenance Status, Setup")]
    [InlineData("ChatWeb",
        "Hosting, Rendering, Http StaticFiles, Access, Caching, Live Workers Mail Auth SlackApi, Status, Pages Api Operations Cli, Startup")]
    public void The_folders_of_a_project_use_each_other_in_one_direction(string project, string order)
    {
        var types = System.Reflection.Assembly.Load(project).GetTypes().Select(type => type.FullName.Split('`')[0]).ToHashSet();

        // The build holds each namespace to its folder, so a use is a using, or else a name that holds the folder's.
        IEnumerable<string> Uses(string code) => Regex.Matches(code, @"\b(using (?:static |\w+ = )?)?((?:\w+\.)+\w+)").SelectMany(match =>
        {
            var name = Regex.Replace(match.Groups[2].Value, @"^(ChatWeb\.)?(Core\.)?", project == "ChatWeb" ? "$2" : "").Split('.');
            var isUse = match.Groups[1].Success
                ? match.Groups[2].Value.StartsWith($"{project}.", StringComparison.Ordinal)
                : Enumerable.Range(1, name.Length).Any(length => types.Contains($"{project}.{string.Join('.', name[..length])}"));
            return isUse ? name[..1] : [];
        });

        AssertOrder($"src/{project}", "*.cs*", order, Uses, isRootLowest: project == "ChatWeb.Core");
    }

    [Fact]
    public void The_folders_of_the_script_use_each_other_in_one_direction() => AssertOrder(
        "wwwroot/js",
        "*.js",
        "common, tools, base, storage, window, connection, chat, writing",
        code => Regex.Matches(code, @"""\.\./(\w+)/").Select(match => match.Groups[1].Value),
        isRootLowest: false);

    [Fact]
    public void No_folder_is_a_heap()
    {
        // A page and its model count as one.
        var names = ((string[])["src", "tests", "wwwroot"])
            .SelectMany(root => Directory.GetFiles(Repository.PathOf(root), "*", SearchOption.AllDirectories))
            .Where(file => Regex.IsMatch(file, @"\.(cs|cshtml|js)$"))
            .ToLookup(Path.GetDirectoryName, file => Path.GetFileName(file).Split('.')[0]);

        Assert.Empty(names.Where(folder => folder.Distinct().Count() > 24).Select(folder => folder.Key));
    }

    [Fact]
    public void No_project_hides_what_its_files_use_behind_global_usings() => Assert.All(
        Directory.GetFiles(Repository.PathOf("src"), "*.cs*", SearchOption.AllDirectories),
        file => Assert.DoesNotMatch("<Using [^>]*ChatWeb|global using", File.ReadAllText(file)));

    private static void AssertOrder(string root, string pattern, string order, Func<string, IEnumerable<string>> uses, bool isRootLowest)
    {
        var ranks = order.Split(", ").SelectMany((place, rank) => place.Split(' ').Select(folder => (folder, rank))).ToDictionary();
        Assert.Equal(ranks.Keys.Order(), Directory.GetDirectories(Repository.PathOf(root)).Select(Path.GetFileName).Order());

        var all = (
            from file in Directory.GetFiles(Repository.PathOf(root), pattern, SearchOption.AllDirectories)
            let path = Path.GetRelativePath(Repository.PathOf(root), file)
            let folder = path.Split('/')[0]
            from used in uses(File.ReadAllText(file)).Distinct()
            where used != folder && ranks.ContainsKey(used)
            select (Text: $"{path} uses {used}", IsUpward: ranks[used] >= ranks.GetValueOrDefault(folder, isRootLowest ? -1 : ranks.Count)))
            .ToList();

        Assert.NotEmpty(all);
        Assert.Empty(all.Where(use => use.IsUpward).Select(use => use.Text));
    }
}
