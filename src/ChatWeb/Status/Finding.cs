using ChatWeb.Core.Localization;

namespace ChatWeb.Status;

/// <summary>A problem stops something from working now. A warning is worth a look.</summary>
internal enum Severity { Problem, Warning, Ok }

/// <summary>The result of one check.</summary>
/// <param name="Text">Unless all is well, it also says what to do.</param>
/// <param name="Path">The admin page that has more.</param>
internal sealed record Finding(Severity Severity, Phrase Area, Phrase Text, string? Path = null);
