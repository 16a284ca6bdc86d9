namespace ChatWeb.Core.Data;

/// <param name="Answer">Null until the form has a response, and again once that has expired.</param>
internal sealed record SubmittedForm(bool IsAnswered, byte[]? Answer);

/// <summary>Stores submitted forms and their responses, for double-submit protection. A second click may reach another node.</summary>
internal sealed class SubmittedForms(Database database)
{
    public const int ResponseMinutes = 2;

    // A page that answered a form can be reloaded for as long as its tab is open.
    private static readonly TimeSpan PageLifetime = TimeSpan.FromDays(30);

    private static readonly string IsFresh = $"answered_at > now() - interval '{ResponseMinutes} minutes'";

    /// <summary>SQL that drops what is no longer needed.</summary>
    public static string CleanupSql { get; } = $"""
        delete from submitted_forms where expires_at < now();
        update submitted_forms set answer = null where answer is not null and not ({IsFresh})
        """;

    /// <returns>True for the first submit. The caller must then save a response or release the claim.</returns>
    public async Task<bool> TryClaim(string hash) => await database.Run("""
        insert into submitted_forms as f (hash, expires_at) values (@hash, now() + interval '1 hour')
        on conflict (hash) do update set answer = null, answered_at = null, expires_at = excluded.expires_at where f.expires_at < now()
        """, new { hash }) > 0;

    public Task<SubmittedForm?> Find(string hash) => database.Find<SubmittedForm>($"""
        select answered_at is not null as is_answered, case when {IsFresh} then answer end as answer from submitted_forms where hash = @hash
        """, new { hash });

    /// <param name="isPage">False for a redirect. A reload cannot repeat that form, so the claim expires soon.</param>
    public Task SaveResponse(string hash, byte[] answer, bool isPage) => database.Run(
        "update submitted_forms set answer = @answer, answered_at = now(), expires_at = now() + @lifetime where hash = @hash",
        new { hash, answer, lifetime = isPage ? PageLifetime : TimeSpan.FromMinutes(ResponseMinutes) });

    public Task Release(string hash) => database.Run("delete from submitted_forms where hash = @hash", new { hash });
}
