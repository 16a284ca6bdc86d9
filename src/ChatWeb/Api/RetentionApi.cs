using System.Text.Json.Serialization;
using ChatWeb.Access;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Retention;
using Microsoft.AspNetCore.Http.HttpResults;

namespace ChatWeb.Api;

internal static class RetentionApi
{
    public static void MapRetention(this RouteGroupBuilder api)
    {
        api.MapPut("/admin/retention", SetForSite).WithTags("Retention").WithMetadata(new AdminsOnlyAttribute())
            .WithSummary("Sets how many days messages are kept. Null keeps them for good");
        // It has no chatId, since an admin need not be a member.
        api.MapPut("/chats/{chat}/retention", SetForChat).WithTags("Retention")
            .WithSummary("Sets how many days one chat keeps messages. Null follows the site, and 0 keeps them for good");
    }

    private static async Task<NoContent> SetForSite(NewRetention body, RequestContext current, SiteRetentionEditor editor)
    {
        await editor.Change(current.Person, site => site with { Days = SiteRetention.EnsureInRange(body.GivenDays()) });
        return TypedResults.NoContent();
    }

    private static async Task<NoContent> SetForChat(string chat, NewRetention body, RequestContext current, ChatRetentionEditor editor)
    {
        await editor.Set(current.Person, AccessMiddleware.ChatIdOf(chat), body.GivenDays());
        return TypedResults.NoContent();
    }
}

// A mistyped or missing "days" must not pass for null.
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed class NewRetention
{
    private bool hasDays;

    public int? Days { get; init => (field, hasDays) = (value, true); }

    public int? GivenDays() => hasDays ? Days : throw Refusal.Invalid("Give 'days': a whole number, or null.");
}
