namespace ChatWeb.Core.Markup.Highlighting;

/// <summary>The words that name a code block's language. Any other word after a fence is the start of the code.</summary>
internal static class CodeLanguages
{
    private static readonly HashSet<string> Names = new("""
        ada apache applescript asm astro awk bash bat batch bicep c c# c++ cc clj clojure cmake cmd cobol coffee coffeescript conf
        console cpp crystal cs csharp cshtml css csv cuda cypher d dart diff docker dockerfile dotenv elisp elixir elm erb erl erlang
        ex f# fish fortran fs fsharp gdscript gherkin gleam glsl go golang gql gradle graphql groovy h haml handlebars haskell hcl
        hlsl hpp hs html http ini java javascript jinja jinja2 jl js json json5 jsonc jsonl jsx julia kotlin kt latex less lisp log
        lua make makefile markdown matlab md mdx mermaid mjs mysql nasm nginx nim nix objc objective-c ocaml pascal patch perl pgsql
        php pl plain plaintext plsql postgres postgresql powershell prisma prolog promql properties proto protobuf ps ps1 psql pwsh
        py python python3 r racket razor rb regex rs rst ruby rust sass scala scheme scss sh shell sol solidity sql svelte svg swift
        tcl terraform tex text tf toml ts tsql tsv tsx twig txt typescript vb vba verilog vhdl vim viml vimscript vue wasm xaml xml
        yaml yml zig zsh
        """.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries), StringComparer.OrdinalIgnoreCase);

    public static bool Has(string word) => Names.Contains(word);
}
