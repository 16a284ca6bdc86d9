using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Bots;

/// <param name="AppTokenHash">The hash of the token that opened the socket.</param>
internal sealed record BotSocket(PersonId Bot, string AppTokenHash, string Id);

/// <summary>
/// A bot may have sockets on several nodes. The newest holds the lease and gets the events. Another takes over if it goes silent.
/// </summary>
internal sealed class SocketLeases(Database database)
{
    public static readonly TimeSpan Duration = TimeSpan.FromSeconds(6);

    /// <summary>Acquires the lease if it is free, or renews it.</summary>
    /// <returns>False if the socket must close, because the token was replaced or the bot now has a URL.</returns>
    public Task<bool> Take(BotSocket socket, bool isNew) => database.InTransaction(transaction => transaction.Find<bool>("""
        update bots set socket = @Id, socket_until = clock_stamp() + @length
        where person_id = @Bot and app_token_hash = @AppTokenHash and address is null
            and (@isNew or socket = @Id or socket_until < clock_stamp());
        select true from bots where person_id = @Bot and app_token_hash = @AppTokenHash and address is null
        """, new { socket.Id, socket.Bot, socket.AppTokenHash, isNew, length = (long)Duration.TotalMicroseconds }));

    public Task<bool> IsHeld(BotSocket socket) =>
        database.Find<bool>("select socket = @Id and socket_until > clock_stamp() from bots where person_id = @Bot", socket);

    public Task Release(BotSocket socket) =>
        database.Run("update bots set socket_until = 0 where person_id = @Bot and socket = @Id", socket);
}
