using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ChatWeb.Extractor;

/// <summary>The product's code and views, as one compilation.</summary>
internal static partial class Sources
{
    private const string Built = "artifacts/obj";

    /// <summary>What these say reaches only programs, logs and the command line.</summary>
    private static readonly string[] EnglishOnly =
    [
        "src/ChatWeb/Api/", "src/ChatWeb/Cli/", "src/ChatWeb/Hosting/", "src/ChatWeb/Operations/", "src/ChatWeb/SlackApi/",
        "src/ChatWeb/Startup/", "src/ChatWeb.Core/LocalServers/",
    ];

    public static CSharpCompilation Compile()
    {
        // The build leaves the C# of a view that has since been deleted.
        var views = Directory.GetFiles($"{Built}/ChatWeb/release/generated", "*_cshtml.g.cs", SearchOption.AllDirectories)
            .Select(File.ReadAllText).Select(code => (Code: code, Path: Path.GetRelativePath(".", ViewPath().Match(code).Groups[1].Value)))
            .Where(view => File.Exists(view.Path));
        var code = Directory.GetFiles("src", "*.cs", SearchOption.AllDirectories)
            .Concat(((string[])["ChatWeb", "ChatWeb.Core"]).Select(name => $"{Built}/{name}/release/{name}.GlobalUsings.g.cs"))
            .Select(path => (Code: File.ReadAllText(path), Path: path));
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("ChatWeb", StringComparison.Ordinal));

        return CSharpCompilation.Create(
            "ChatWeb",
            code.Concat(views).AsParallel().Select(file => CSharpSyntaxTree.ParseText(file.Code, path: file.Path)),
            libraries.Select(path => MetadataReference.CreateFromFile(path)));
    }

    public static bool IsTranslated(string path) => !EnglishOnly.Any(folder => path.StartsWith(folder, StringComparison.Ordinal));

    [GeneratedRegex("#pragma checksum \"([^\"]+)\"")]
    private static partial Regex ViewPath();
}
