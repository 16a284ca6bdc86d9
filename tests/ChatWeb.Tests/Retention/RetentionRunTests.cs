using ChatWeb.Core.Retention;

namespace ChatWeb.Tests.Retention;

/// <summary>How a run goes: in batches, on one node, and stopped halfway.</summary>
public class RetentionRunTests : SiteTest
{
    [Fact]
    public async Task A_hold_that_comes_during_a_run_stops_it()
    {
        await SendMany(ChatExpirer.BatchSize + 5);
        await AgeBy(days: 2);
        await Retain(days: 1);

        await Get<ChatExpirer>().Expire(General, new(await Head(), default, false), () => Get<Holds>().SetOnGroup(Ada, General, on: true));

        Assert.Equal(5, (await Stored()).Length);
    }

    [Fact]
    public async Task Messages_that_mention_a_crowd_go_in_smaller_batches()
    {
        await Get<Database>().Run("""
            with crowd as (insert into people (username, name) select 'p' || n, 'P' from generate_series(1, 600) n returning id)
            insert into members (person_id, chat_id, read) select id, @General, 0 from crowd
            """, new { General });
        for (var i = 0; i < 10; i++)
            await SendMessage("@all");
        await AgeBy(days: 2);
        await Retain(days: 1);
        List<int> left = [];

        await Get<ChatExpirer>().Expire(General, Cutoffs.Everything, async () => left.Add((await Stored()).Length));

        Assert.Equal([1, 0], left);
    }

    [Fact]
    public async Task Only_one_node_makes_each_hours_run_and_another_takes_over_from_one_that_died()
    {
        RetentionRunner[] runners = [Get<RetentionRunner>(), (await StartNode()).Get<RetentionRunner>()];
        async Task<int> Runs() => (await Task.WhenAll(runners.Select(runner => runner.RunIfDue()))).Count(ran => ran);
        Task Pass(int minutes) => Get<Database>().Run("update retention_runs set due_at = due_at - make_interval(mins => @minutes)", new { minutes });
        await SendMany(ChatExpirer.BatchSize + 5);
        await AgeBy(days: 2);
        await Retain(days: 1);
        Assert.Equal(0, await Runs());

        await Pass(minutes: 61);
        await Assert.ThrowsAsync<OperationCanceledException>(() => runners[0].RunIfDue(new(canceled: true)));
        Assert.Equal((0, 5), (await Runs(), (await Stored()).Length));

        await Pass(minutes: 3);
        Assert.Equal((1, 0), (await Runs(), (await Stored()).Length));
        await Pass(minutes: 50);
        Assert.Equal(0, await Runs());
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task The_command_counts_in_a_dry_run_and_finishes_what_a_killed_run_left()
    {
        await SendMany(ChatExpirer.BatchSize + 5);
        await AgeBy(days: 2);
        await Retain(days: 1);
        Assert.Contains("Messages: 105", await Command("retention", "apply", "--dry-run").Success());

        await using (var connection = await Get<Database>().Connect())
        {
            await using var locked = await connection.BeginTransactionAsync();
            await new Transaction(connection).Run("select from messages where content = 'm103' for update");
            var killed = Command("retention", "apply");
            await Wait.Until(SomeoneWaitsForALock);
            await killed.Stop("KILL");
        }

        Assert.Equal(Numbered(101, 5), (await AsGael.Get($"/chats/{General}")).Messages);
        Assert.Contains("Messages: 5", await Command("retention", "apply").Success());
        Assert.Empty(await Stored());
    }
}
