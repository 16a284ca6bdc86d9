using System.CommandLine;
using System.Text.RegularExpressions;
using ChatWeb.Cli;
using ChatWeb.Hosting;
using Microsoft.AspNetCore.Routing;

namespace ChatWeb.Tests.Operations;

public class DocsTests : SiteTest
{
    private static readonly Dictionary<string, string> Pages = Directory.GetFiles(
        Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
        .Concat(Directory.GetFiles(Repository.PathOf("."), "*.md")).ToDictionary(path => path, File.ReadAllText);

    private static readonly string Manual = string.Join('\n', Pages.Values);

    [Fact]
    public void Every_setting_is_in_the_manual() =>
        Assert.All(Settings.Names.Where(name => !name.StartsWith("Logging:", StringComparison.Ordinal)), name =>
            Assert.True(Manual.Contains($"`{name}`"), name));

    [Fact]
    public void Every_command_is_in_the_manual_with_its_options()
    {
        static IEnumerable<string> Patterns(Command command, string above) => command.Subcommands.Count > 0
            ? command.Subcommands.SelectMany(each => Patterns(each, $"{above}{command.Name} "))
            : command.Options.Select(option => $"[^`]*{option.Name}").Append("").Select(option => $"`{above}{command.Name}{option}");

        Assert.All(Patterns(CommandLine.Build(open: null), ""), pattern => Assert.Matches(pattern, Page("commands.md")));
    }

    [Fact]
    public void Every_route_of_the_API_is_in_the_manual()
    {
        static string Plain(string route) => Regex.Replace(route, @"\{[^}]*\}", "{}").TrimEnd('/');
        // A cell can name several methods and several routes.
        var documented = Regex.Matches(Page("api.md"), @"(?m)^\| (`[A-Z]+\b[^|]*)").Select(row => row.Groups[1].Value)
            .SelectMany(cell => Regex.Matches(cell, "`([A-Z]+)").SelectMany(
                _ => Regex.Matches(cell, @"/api/[^` ]*"), (method, route) => $"{method.Groups[1]} {Plain(route.Value)}"));

        var mapped = Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Where(each => each.RoutePattern.RawText.StartsWith("/api/", StringComparison.Ordinal))
            .SelectMany(
                each => each.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? [],
                (each, method) => $"{method} {Plain(each.RoutePattern.RawText)}");

        Assert.Equal(["GET /api/openapi/{}.json"], mapped.Except(documented));
    }

    [Fact]
    public void Every_link_and_every_path_in_the_manual_leads_somewhere()
    {
        static IEnumerable<string> Anchors(string text) => Regex.Matches(text, "(?m)^#+ (.*)")
            .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

        foreach (var (path, text) in Pages)
        {
            foreach (Match link in Regex.Matches(text, @"\]\((?!https?:)([^)#]*)#?([^)]*)\)"))
            {
                var (file, anchor) = (link.Groups[1].Value, link.Groups[2].Value);
                var target = file == "" ? path : Path.Combine(Path.GetDirectoryName(path), file);
                Assert.True(File.Exists(target) && (anchor == "" || Anchors(File.ReadAllText(target)).Contains(anchor)), $"{path}: {link}");
            }
        }
        Assert.All(
            Regex.Matches(Manual, "`((?:src|tests|scripts|docs|wwwroot)/[^` ]*)"),
            path => Assert.True(Path.Exists(Repository.PathOf(path.Groups[1].Value)), path.Value));
    }

    [Fact]
    public void Every_type_and_file_that_the_developers_pages_name_exists()
    {
        var files = ((string[])["src", "tests", "wwwroot"])
            .SelectMany(root => Directory.GetFiles(Repository.PathOf(root), "*", SearchOption.AllDirectories))
            .Where(file => Regex.IsMatch(file, @"\.(cs|cshtml|js|sql)$")).ToList();
        var words = files.SelectMany(file => Regex.Split($"{file} {File.ReadAllText(file)}", @"\W+")).ToHashSet();
        var names = Pages.Where(page => Regex.IsMatch(page.Key, "architecture|testing|CONTRIBUTING"))
            .SelectMany(page => Regex.Matches(page.Value, @"`\[?([\w/.]+)\]?`").Select(match => match.Groups[1].Value));

        Assert.DoesNotContain(names, name => Regex.IsMatch(name, @"\.(cs|cshtml|js)$")
            ? !files.Exists(file => file.EndsWith($"/{name}", StringComparison.Ordinal))
            : Regex.IsMatch(name, "^_?[A-Z][a-z]") && !name.Split('.', '/').All(words.Contains));
    }

    private static string Page(string name) => Pages[Repository.PathOf($"docs/{name}")];
}
