using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;

namespace ChatWeb.Tests;

/// <summary>
/// Views name partials, routes, handlers and icons by strings, which no compiler checks. Tag helpers would slow every render.
/// </summary>
public class ViewReferenceTests : SiteTest
{
    private static readonly string Project = Repository.PathOf("src/ChatWeb");

    [Fact]
    public void Every_partial_and_layout_exists() => AssertAll(@"""([\w./]*\b_[A-Z]\w*(?:\.cshtml)?)""", (folder, name) => name switch
    {
        ['/', ..] => File.Exists(Project + name),
        _ when name.EndsWith(".cshtml", StringComparison.Ordinal) => File.Exists(Path.Combine(folder, name)),
        _ => Directory.GetFiles($"{Project}/Pages/Shared", $"{name}.cshtml", SearchOption.AllDirectories).Length == 1,
    });

    [Fact]
    public void Every_part_of_a_message_has_its_partial() => Assert.All(
        Get<IEnumerable<MessagePart>>(), part => Assert.True(File.Exists($"{Project}/Pages/Chats/Parts/_{part.Name}.cshtml"), part.Name));

    [Fact]
    public void Every_path_from_the_sites_root_is_a_route() =>
        AssertAll(@"(?:@BasePath|\{BasePath\}|(?:SeeOther|WithNext)\(\$?"")(/[\w/.@{}[\]-]*)",
            (_, path) => Routes.Any(route => Fits(path, route)));

    [Fact]
    public void Every_path_after_a_variable_is_the_end_of_a_route() => AssertAll(
        @"(?:href|src|action|hx-get|hx-post)=""(?:@BasePath)?@[a-z]\w*(/[\w/.@-]+)",
        (_, path) => Routes.Any(route => Fits(path, route.TakeLast(path.Count(sign => sign == '/')))));

    [Fact]
    public void Every_handler_is_a_method_of_a_page()
    {
        var methods = typeof(Hosting.Site).Assembly.GetTypes().SelectMany(type => type.GetMethods()).Select(method => method.Name).ToList();

        AssertAll(@"[?&]handler=(\w+)", (_, name) => methods.Any(method => Regex.IsMatch(method, $"^On(Get|Post)(?i){name}$")));
    }

    [Fact]
    public void Every_icon_is_drawn()
    {
        var icons = File.ReadAllText($"{Project}/Pages/Shared/Layouts/_Icons.cshtml");

        AssertAll(@"#(i-\w+)", (_, id) => icons.Contains($"id=\"{id}\""));
    }

    private List<string[]> Routes => field ??=
        [.. Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>().Select(route => Segments(route.RoutePattern.RawText))];

    private static string[] Segments(string path) => path.Split('/', StringSplitOptions.RemoveEmptyEntries);

    // A segment that starts with @ or { is a value, which only a parameter can take. A value after a word is the query.
    private static bool Fits(string path, IEnumerable<string> route) =>
        Segments(path).Select(segment => segment[0] is '@' or '{' ? "{" : segment.Split('@', '{')[0])
            .SequenceEqual(
                route.Select(segment => segment[0] == '{' && segment[^1] == '}' ? "{" : segment.Replace("{documentName}", "v1")));

    /// <param name="exists">Receives the folder of the file, and what the pattern's group matched in it.</param>
    private static void AssertAll(string pattern, Func<string, string, bool> exists)
    {
        var found = Directory.GetFiles(Project, "*.cs*", SearchOption.AllDirectories)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), pattern), (file, match) => (File: file, Name: match.Groups[1].Value))
            .ToList();
        var missing = found.Where(each => !exists(Path.GetDirectoryName(each.File), each.Name))
            .Select(each => $"{Path.GetRelativePath(Project, each.File)}: {each.Name}").ToList();

        Assert.True(found.Count > 20, $"The pattern matches only {found.Count} times.");
        Assert.True(missing is [], string.Join('\n', missing));
    }
}
