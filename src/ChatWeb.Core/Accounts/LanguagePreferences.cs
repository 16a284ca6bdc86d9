using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Accounts;

/// <summary>Which language each person reads.</summary>
internal sealed class LanguagePreferences(Database database)
{
    /// <summary>SQL for the tag of the language in which a person is written to. Null for English.</summary>
    public static string TagSql(string person) =>
        $"coalesce({person}.language, {person}.browser_language, (select language from site_settings))";

    /// <returns>Null for an empty choice.</returns>
    public static Language? Parse(string? tag) =>
        string.IsNullOrEmpty(tag) ? null : Languages.Find(tag) ?? throw Refusal.Invalid("Pick a language from the list.");

    /// <summary>For what reaches a person outside any request, such as mail.</summary>
    /// <param name="person">Null for someone without an account, who gets the site's default.</param>
    public async Task<Language> Of(PersonId? person) => Languages.OrEnglish(await database.Find<string>(
        $"select {TagSql("p")} from (select) anyone left join people p on p.id = @id", new { id = person?.Value ?? 0 }));

    /// <param name="language">Null follows the browser.</param>
    public Task Choose(PersonId person, Language? language) => database.InTransaction(async transaction =>
    {
        await transaction.Run("update people set language = @tag where id = @person", new { person, tag = language?.Tag });
        await People.BumpRevision(transaction, [person]);
    });

    /// <param name="language">Null if the browser asks for none that the site has.</param>
    public Task FollowBrowser(PersonId person, Language? language) => database.Run(
        "update people set browser_language = @tag where id = @person and browser_language is distinct from @tag",
        new { person, tag = language?.Tag });
}
