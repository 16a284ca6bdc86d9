using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Bots;

/// <param name="AppTokenHash">That of the token with which it was opened.</param>
internal sealed record BotSocket(PersonId Bot, string AppTokenHash, string Id);

/// <summary>A bot may hold sockets on several nodes. The newest gets the events, and another takes over once that falls silent.</summary>
internal sealed class SocketLeases(Database database)
{
    public static readonly TimeSpan Duration = TimeSpan.FromSeconds(6);

    /// <summary>Takes the turn if it is free, or keeps it.</summary>
    /// <returns>Whether the socket may stay open. It may not once the token is replaced, or the bot has an address.</returns>
    public Task<bool> Take(BotSocket socket, bool isNew) => database.InTransaction(transaction => transaction.Find<bool>("""
        update bots set socket = @Id, socket_until = clock_stamp() + @length
        where person_id = @Bot and app_token_hash = @AppTokenHash and address is null
            and (@isNew or socket = @Id or socket_until < clock_stamp());
        select true from bots where person_id = @Bot and app_token_hash = @AppTokenHash and address is null
        """, new { socket.Id, socket.Bot, socket.AppTokenHash, isNew, length = (long)Duration.TotalMicroseconds }));

    public Task<bool> IsHeld(BotSocket socket) =>
        database.Find<bool>("select socket = @Id and socket_until > clock_stamp() from bots where person_id = @Bot", socket);

    public Task Release(BotSocket socket) => database.Run("update bots set socket_until = 0 where person_id = @Bot and socket = @Id", socket);
}
