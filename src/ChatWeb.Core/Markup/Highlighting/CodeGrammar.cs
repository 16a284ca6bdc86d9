namespace ChatWeb.Core.Markup.Highlighting;

/// <summary>The rules for highlighting one programming language. Each list is a string of words separated by spaces.</summary>
/// <param name="Names">The names that select it after a code fence.</param>
/// <param name="Comments">The marks that make a comment of the rest of a line.</param>
internal sealed record CodeGrammar(string Names, string Keywords, string Comments = "//")
{
    private const string Constants = "true false null ";
    private const string Flow = "if else for while do switch case default break continue return ";
    private const string Errors = "try catch finally throw ";
    private const string Classes = "class interface enum new this public private protected static abstract ";
    private const string C = Constants + Flow + "goto sizeof struct union enum typedef const static extern inline volatile void char " +
        "short int long float double signed unsigned bool auto NULL #include #define #undef #if #ifdef #ifndef #elif #else #endif #pragma ";

    private static readonly Enclosure Starred = new("/*", "*/", TokenKind.Comment);
    private static readonly Enclosure Tripled = new("\"\"\"", "\"\"\"", TokenKind.Text);
    private static readonly Enclosure Ticked = new("`", "`", TokenKind.Text);

    private static readonly CodeGrammar[] All =
    [
        new("c h cpp c++ cc hpp cuda objc objective-c", C + Classes + Errors + "namespace using template typename virtual override " +
            "nullptr constexpr delete operator friend explicit noexcept"),
        new("c# cs csharp", Constants + Flow + Errors + Classes + "namespace using internal sealed record struct readonly const var void " +
            "async await foreach in is as out ref override virtual partial get set init when where with yield lock typeof nameof base " +
            "bool byte char decimal double float int long object string and or not") { Enclosures = [Starred, Tripled] },
        new("java groovy gradle", Constants + Flow + Errors + Classes + "package import extends implements final throws super instanceof " +
            "synchronized record var def void boolean byte char double float int long short") { Enclosures = [Starred, Tripled] },
        new("kotlin kt", Constants + Flow + Errors + Classes + "package import fun val var when object data sealed open override " +
            "suspend companion internal in is as by super") { Enclosures = [Starred, Tripled] },
        new("scala", Constants + Flow + Errors + Classes + "package import def val var object trait extends with match sealed override " +
            "implicit given using lazy yield type") { Enclosures = [Starred, Tripled] },
        new("swift", Flow + Classes + "true false nil import func let var struct protocol extension guard in is as try catch throw " +
            "throws async await self init override defer where some") { Enclosures = [Starred, Tripled] },
        new("dart", Constants + Flow + Errors + Classes + "import export extends implements with final const var void async await late " +
            "required super in is as"),
        new("js javascript jsx mjs ts typescript tsx", Constants + Flow + Errors + Classes + "undefined function const let var import " +
            "export from as async await yield extends implements super typeof instanceof in of delete void type readonly declare")
        { Enclosures = [Starred, Ticked] },
        new("go golang", Flow + "true false nil package import func var const type struct interface map chan go defer select range " +
            "goto fallthrough") { Enclosures = [Starred, Ticked] },
        new("rust rs", "true false if else for while loop match break continue return fn let mut const static struct enum trait impl " +
            "type use mod pub crate self Self super as in ref move where async await dyn unsafe extern") { Quotes = "\"" },
        new("php", Constants + Flow + Errors + Classes + "function fn echo namespace use extends implements foreach as elseif match " +
            "const require require_once include array", "// #"),
        new("python py python3", "True False None if elif else for while break continue return def class import from as with try " +
            "except finally raise lambda yield pass in is not and or async await global nonlocal assert del match case", "#")
        { Enclosures = [Tripled, new("'''", "'''", TokenKind.Text)] },
        new("ruby rb crystal", "true false nil if elsif else unless for while until case when then do end break next return def class " +
            "module require begin rescue ensure raise yield self super in and or not", "#") { Enclosures = [] },
        new("elixir ex", "true false nil if else unless case cond with for do end fn def defp defmodule defmacro defstruct import " +
            "alias use require when in and or not try rescue raise receive", "#") { Enclosures = [Tripled] },
        new("perl pl", "if elsif else unless for foreach while until last next return sub my our local use package require print die " +
            "eq ne and or not", "#") { Enclosures = [] },
        new("lua", "true false nil if then elseif else for while repeat until do end break return function local in and or not", "--")
        { Enclosures = [new("--[[", "]]", TokenKind.Comment), new("[[", "]]", TokenKind.Text)] },
        new("haskell hs elm", "True False module import qualified as where let in if then else case of do data type newtype class " +
            "instance deriving", "--") { Enclosures = [new("{-", "-}", TokenKind.Comment)], Quotes = "\"" },
        new("vim viml vimscript", "if elseif else endif for endfor while endwhile in break continue return function endfunction def " +
            "enddef let var const unlet set setlocal call execute echo echomsg autocmd augroup command try catch finally endtry abort " +
            "map nmap imap noremap nnoremap inoremap vnoremap xnoremap normal source highlight syntax", "")
        {
            Enclosures = [], LineStartComment = '"',
        },
        new("sh bash zsh shell fish console", "if then elif else fi for while until do done case esac in function return exit export " +
            "local set unset source echo cd sudo", "#") { Enclosures = [], HasBareWords = true },
        new("powershell ps ps1 pwsh", Errors + "if elseif else for foreach while do switch break continue return function param in", "#")
        { Enclosures = [new("<#", "#>", TokenKind.Comment)], IgnoresCase = true, HasBareWords = true },
        new("sql mysql pgsql plsql postgres postgresql psql tsql", Constants + "select from where and or not in is as on join left right " +
            "inner outer cross full group order by having limit offset union all distinct insert into values update set delete create " +
            "alter drop table index view with case when then else end exists between like asc desc primary key references default " +
            "unique begin commit rollback returning explain", "--") { IgnoresCase = true },
        new("docker dockerfile", "FROM AS RUN CMD COPY ADD ENV ARG EXPOSE WORKDIR USER VOLUME ENTRYPOINT LABEL HEALTHCHECK", "#")
        { Enclosures = [], HasBareWords = true },
        new("hcl terraform tf", Constants + "resource data variable output module provider locals terraform for in if", "# //")
        {
            KeyEnd = '=',
        },
        new("json json5 jsonc jsonl", Constants) { KeyEnd = ':' },
        new("yaml yml", Constants, "#") { Enclosures = [], KeyEnd = ':', HasBareWords = true },
        new("toml ini conf dotenv properties", Constants, "# ;") { Enclosures = [Tripled], KeyEnd = '=', HasBareWords = true },
        new("css scss less", "important inherit initial none auto", "") { KeyEnd = ':', HasBareWords = true },
        new("html xml svg xaml vue svelte", "", "")
        {
            Enclosures = [new("<!--", "-->", TokenKind.Comment)], HasTags = true, HasBareWords = true,
        },
        new("diff patch", "") { IsDiff = true },
    ];

    private static readonly Dictionary<string, CodeGrammar> ByName = All
        .SelectMany(grammar => Split(grammar.Names), (grammar, name) => (name, grammar)).ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>Comments and strings that may run over lines.</summary>
    public Enclosure[] Enclosures { get; private init; } = [Starred];

    /// <summary>These open a string that ends on its line.</summary>
    public string Quotes { get; private init; } = "\"'";

    /// <summary>A word or a string before this is a key.</summary>
    public char? KeyEnd { get; private init; }

    /// <summary>Starts a comment only as the first thing on its line.</summary>
    public char? LineStartComment { get; private init; }

    /// <summary>Whether text stands without quotes, so that hyphens and apostrophes are parts of words.</summary>
    public bool HasBareWords { get; private init; }

    public bool HasTags { get; private init; }

    public bool IgnoresCase { get; private init; }

    public bool IsDiff { get; private init; }

    public string[] CommentMarks { get; } = Split(Comments);

    private HashSet<string> Words =>
        field ??= new(Split(Keywords), IgnoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);

    public static CodeGrammar? Of(string? language) => ByName.GetValueOrDefault(language ?? "");

    public bool IsKeyword(ReadOnlySpan<char> word) => Words.GetAlternateLookup<ReadOnlySpan<char>>().Contains(word);

    private static string[] Split(string words) => words.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public sealed record Enclosure(string Opener, string Closer, TokenKind Kind);
}
