using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Auth;

internal enum ChallengeKind { SecondStep, NewPasskey, Passkey, BotSocket }

internal sealed record Challenge(PersonId? PersonId, string State);

/// <summary>Single-use state between two steps of a sign-in. It is in PostgreSQL, so any node can take the next step.</summary>
internal sealed class Challenges(Database database)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);

    private const string Named = "hash = @hash and kind = @kind and expires_at > now()";

    /// <returns>The secret that names it.</returns>
    public async Task<string> Start(ChallengeKind kind, PersonId? person, string state)
    {
        var secret = Secret.New();
        await database.Run(
            "insert into challenges values (@hash, @kind, @person, @state, now() + @Lifetime)",
            new { hash = Secret.Hash(secret), kind = $"{kind}", person = person?.Value, state, Lifetime });
        return secret;
    }

    public Task<Challenge?> Find(ChallengeKind kind, string? secret) =>
        database.Find<Challenge>($"select person_id, state from challenges where {Named}", Values(kind, secret));

    public async Task<Challenge> Take(ChallengeKind kind, string? secret) => await database.InTransaction(transaction =>
        transaction.Find<Challenge>($"delete from challenges where {Named} returning person_id, state", Values(kind, secret)))
        ?? throw Expired();

    public static Refusal Expired() => Refusal.Invalid("That took too long, or was done already. Start again.");

    private static object Values(ChallengeKind kind, string? secret) => new { hash = Secret.Hash(secret ?? ""), kind = $"{kind}" };
}
