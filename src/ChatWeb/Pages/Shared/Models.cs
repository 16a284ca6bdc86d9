using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Search;

namespace ChatWeb.Pages.Shared;

internal sealed record ChatFrame(Chat Chat, ChatHeading Heading, bool PaneOnly, MessageId? Thread);

internal sealed record SearchResults(Found Found, IReadOnlyList<Term> Terms, Dictionary<ChatId, string> Titles);

/// <summary>A secret that was just made. Only its hash is stored, so it cannot be shown again.</summary>
internal sealed record ShownOnce(string Label, string? Secret);

/// <param name="Form">What was posted, so that the page can hand a message back.</param>
internal sealed record ProblemPage(int Status, string Reason, IFormCollection? Form, string Path);
