using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Pages.Chats.Commands;

/// <summary>What comes of a built-in command.</summary>
internal abstract record CommandResult;

/// <summary>A message is sent, once the draft has been changed.</summary>
internal sealed record SendMessage(Func<Draft, Draft> Change) : CommandResult;

/// <summary>Another page opens.</summary>
internal sealed record OpenPage(string Path, bool IsDialog = false) : CommandResult;

/// <summary>Only the writer is told something.</summary>
internal sealed record TellWriter(Phrase Text) : CommandResult
{
    public (Phrase Label, string Path)? Link { get; init; }

    /// <summary>A button that posts to a path, for what needs a second yes.</summary>
    public (Phrase Label, string Path)? Button { get; init; }
}

/// <summary>One use of a built-in command.</summary>
/// <param name="Text">What follows its name.</param>
internal sealed record CommandCall(Person Writer, Chat Chat, Draft Draft, TimeZoneInfo Zone, string Text, bool HasFiles)
{
    /// <summary>For a command that does anything but send a message.</summary>
    public CommandCall WithoutFiles() =>
        HasFiles ? throw Refusal.Invalid("This command takes no files. Remove them, or send them as a message of their own.") : this;
}
