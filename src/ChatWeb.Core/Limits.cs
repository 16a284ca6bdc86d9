namespace ChatWeb.Core;

/// <summary>The limits that an operator sets, and the ones that are fixed.</summary>
internal sealed record Limits(
    int MessagesPerMinute, int MembersPerChat, int StreamsPerPerson, int FileMegabytes, int ImportMegabytes, int DiskReserveMegabytes)
{
    public const int MessageCharacters = 40_000;

    /// <summary>For text that came in Slack's shape, and has gained marks and escapes that its sender did not write.</summary>
    public const int ConvertedCharacters = 250_000;

    public const int ClientIdCharacters = 64;
    public const int NameCharacters = 80;
    public const int TopicCharacters = 250;
    public const int FilterCharacters = 200;
    public const int PeopleInDirectChat = 9;
    public const int FilesInMessage = 10;
    public const int EmojiOnMessage = 50;

    public long FileBytes => (long)FileMegabytes << 20;
}
