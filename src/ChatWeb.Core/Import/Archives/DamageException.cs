using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Import.Archives;

/// <summary>A file of an export cannot be read.</summary>
internal sealed class DamageException(Phrase reason) : IOException(reason.English)
{
    public Phrase Reason { get; } = reason;
}
