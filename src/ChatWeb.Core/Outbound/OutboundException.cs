using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Outbound;

/// <summary>A failed call whose cause is known. It arrives inside an <see cref="HttpRequestException"/>.</summary>
internal class OutboundException(Phrase reason) : Exception(reason.English)
{
    public Phrase Reason { get; } = reason;

    /// <summary>A sentence for any failed call. Unless its cause is known, these are the system's words.</summary>
    public static Phrase ReasonOf(HttpRequestException error) => error.GetBaseException() switch
    {
        OutboundException known => known.Reason,
        var other => Phrase.Verbatim($"{other.Message.TrimEnd('.')}."),
    };
}

/// <summary>A call that <see cref="OutboundPolicy"/> forbids.</summary>
internal sealed class ForbiddenAddressException(Phrase reason) : OutboundException(reason);
