namespace ChatWeb.Core.Primitives;

/// <summary>The limits that an operator sets, and the ones that are fixed.</summary>
internal sealed record Limits(
    int MessagesPerMinute, int MembersPerChat, int StreamsPerPerson, int FileMegabytes, int ImportMegabytes, int DiskReserveMegabytes)
{
    public const int MaxMessageLength = 40_000;

    /// <summary>For text converted from Slack's format, which gains markup and escapes.</summary>
    public const int MaxConvertedLength = 250_000;

    public const int MaxClientIdLength = 64;
    public const int MaxNameLength = 80;
    public const int MaxTopicLength = 250;
    public const int MaxFilterLength = 200;
    public const int MaxPeopleInDirectChat = 9;
    public const int MaxFilesPerMessage = 10;
    public const int MaxEmojiPerMessage = 50;

    public long FileBytes => (long)FileMegabytes << 20;
}
