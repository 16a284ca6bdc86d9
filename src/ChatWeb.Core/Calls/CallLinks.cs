using System.Security.Cryptography;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Calls;

/// <summary>Makes links to rooms on a service such as Jitsi, which creates a room when it is opened. ChatWeb never calls it.</summary>
internal sealed class CallLinks(Database database)
{
    public const string Room = "{room}";
    private const int MaxPatternLength = 500;

    // About 129 bits. Jitsi ignores the case of a room's name.
    private const string RoomCharacters = "abcdefghijklmnopqrstuvwxyz0123456789";
    private const int RoomLength = 25;

    /// <param name="input">Empty turns calls off.</param>
    public Task SetPattern(Person admin, string? input)
    {
        var pattern = UserInput.Line(input, "A call URL", MaxPatternLength) is { Length: > 0 } line ? Validate(line) : null;
        return database.InTransaction(async transaction =>
        {
            var wasOn = await transaction.Find<bool>("select call_pattern is not null from site_settings");
            var action = pattern is null ? AuditAction.CallsOff : AuditAction.CallsOn;
            await SiteSettings.Set(transaction, "call_pattern", pattern, new(action, admin.Id));

            // Every chat's cached frame says whether it has the button.
            if (wasOn != pattern is not null)
            {
                var chats = await transaction.List<ChatId>("select id from chats");
                await ChatClock.WithLocks(transaction, chats, clock => clock.MarkDetailsChanged());
            }
        });
    }

    /// <summary>Returns a function that makes a draft the card of a new room. Its text is the URL, for programs.</summary>
    public async Task<Func<Draft, Draft>> NewCall()
    {
        var url = NewUrl((await Installation.Read(database)).CallPattern
            ?? throw Refusal.Conflict("Calls are off. An admin can give their URL under Admin and Site."));

        // A link with a row in previews counts as tried, and so is never fetched.
        Task Store(Transaction transaction, MessageId message) => transaction.Run("""
            insert into calls values (@message, @url);
            insert into previews (message_id, position, address) values (@message, 0, @url)
            """, new { message, url });
        return draft => draft with { Content = url, Parts = [Store] };
    }

    private static string NewUrl(string pattern) => pattern.Replace(Room, RandomNumberGenerator.GetString(RoomCharacters, RoomLength));

    private static string Validate(string pattern) =>
        NewUrl(pattern) is var sample && sample != pattern
            && new MessageText(sample, TextFormat.Composer).Urls is [var url] && url == sample
            ? pattern
            : throw Refusal.Invalid($"Give a web URL with {Room} where the room's name goes, such as https://meet.example.org/{Room}.");
}
