using ChatWeb.Access;
using ChatWeb.Core.Scheduled;
using Microsoft.AspNetCore.Http.HttpResults;

namespace ChatWeb.Api;

internal static class ScheduledApi
{
    public static void MapScheduled(this RouteGroupBuilder api)
    {
        var scheduled = api.MapGroup("/scheduled").WithTags("Messages");
        scheduled.MapGet("", List).WithSummary("A page of the caller's messages that wait for their 'sendAt', the earliest first");
        scheduled.MapDelete("/{scheduledId:long}", Cancel).WithSummary("Cancels a message that waits");
    }

    private static async Task<ScheduledPageJson> List(int? page, RequestContext current, ScheduledMessages scheduled)
    {
        var list = await scheduled.Of(current.Person.Id, page ?? 1);
        return new(list.Items.Select(ScheduledJson.Of), list.Total);
    }

    private static async Task<NoContent> Cancel(long scheduledId, RequestContext current, ScheduledMessages scheduled)
    {
        await scheduled.Cancel(current.Person.Id, scheduledId);
        return TypedResults.NoContent();
    }
}

internal sealed record ScheduledPageJson(IEnumerable<ScheduledJson> Scheduled, int Total);

internal sealed record ScheduledJson(long Id, long ChatId, string Content, string SendAt, bool Failed)
{
    public static ScheduledJson Of(ScheduledMessage message) =>
        new(message.Id, message.ChatId.Value, message.Content, message.SendAt.Iso, message.HasFailed);
}
