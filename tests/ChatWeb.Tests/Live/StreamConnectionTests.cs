using ChatWeb.Live;

namespace ChatWeb.Tests.Live;

public class StreamConnectionTests : SiteTest
{
    [Fact]
    public async Task A_row_that_was_rendered_just_before_its_reader_was_removed_is_not_sent()
    {
        var other = await NewChat("Other");
        await Get<Members>().Remove(Ada, General, Gael.Id);
        using var stream = await AsGael.Listen();
        var connection = new StreamConnection(Get<StreamConnections>().Of(Gael.Id).Single().Current, default);

        connection.Post(StreamConnection.RowNotice, General.Value, [1]);
        connection.Post(StreamConnection.RowNotice, other.Value, [2]);

        Assert.Equal([[2]], connection.TakeNotices());
    }
}
