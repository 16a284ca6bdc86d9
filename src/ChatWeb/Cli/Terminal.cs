using ChatWeb.Core.Primitives;
using Spectre.Console;

namespace ChatWeb.Cli;

/// <summary>Questions go to standard error, and are asked only at a terminal, so that a script never hangs on one.</summary>
internal static class Terminal
{
    private static IAnsiConsole Prompts =>
        AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });

    public static async Task<string?> ReadPassword(CancellationToken cancel) => Console.IsInputRedirected
        ? (await Console.In.ReadLineAsync(cancel))?.TrimStart('\uFEFF')
        : await Prompts.PromptAsync(new TextPrompt<string>("Password:").Secret(), cancel);

    public static async Task Confirm(string question, CancellationToken cancel)
    {
        if (!Console.IsInputRedirected && !await Prompts.ConfirmAsync(Markup.Escape(question), defaultValue: false, cancel))
            throw Refusal.Invalid("Nothing was changed.");
    }

    /// <summary>Text from a file could otherwise hold codes that move the cursor or recolour the screen.</summary>
    public static string Printable(string text) => string.Concat(text.Select(sign => char.IsControl(sign) ? '\uFFFD' : sign));
}
