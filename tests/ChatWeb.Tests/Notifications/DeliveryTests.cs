using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Notifications.Push;
using ChatWeb.Workers;

namespace ChatWeb.Tests.Notifications;

/// <summary>Nothing is lost to a fault, and no fault holds up anyone else.</summary>
public class DeliveryTests : NotifyingTest
{
    private static string WithoutRedis => $"--ConnectionStrings:Redis=127.0.0.1:{ChildProcess.FreePort()}";

    [Fact]
    [Trait("Category", "Slow")]
    public async Task With_Redis_down_and_the_senders_node_killed_just_after_the_commit_another_node_notifies()
    {
        var (browser, address) = (await Pushes.Subscribe(AsGael), await GiveEmail(Gael));
        await using var doomed = Command(["serve", "--urls", "http://127.0.0.1:0", WithoutRedis, .. ExtraSettings]);
        var asAda = AsAda.At(await doomed.Url());

        // While this is held, no node can follow the send.
        await Get<JobQueue>().InTransaction(async _ =>
        {
            (await asAda.Post($"/chats/{General}/messages", ("content", "@gael last words"))).Is(303);
            await doomed.Stop("KILL");
        });
        await Node.StopClockAt(await Node.Now() + MailDelay);

        Assert.Equal("@Gaël last words", (await Pushes.Receives(browser)).Body);
        Assert.Contains("last words", (await Mails.Receives(address)).Text);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_push_that_a_killed_node_was_sending_is_repeated_as_the_same_notification()
    {
        var browser = await Pushes.Subscribe(AsGael);
        await Node.Stop<JobWorker>();
        await using var doomed = Command(["serve", "--urls", "http://127.0.0.1:0", .. ExtraSettings]);
        await Pushes.RespondWith(browser, 0);
        await SendMessage("@gael");
        await Node.StopClockAt(await Node.Now() + Delay);
        await Wait.Until(() => Pushes.Attempts.Any());

        await doomed.Stop("KILL");
        await Pushes.RespondWith(browser, 201);
        await StartNode(WithoutRedis);
        await Node.StopClockAt(await Node.Now() + JobLeases.Duration);

        Assert.Equal(Pushes.Attempts.First().Text, (await Pushes.Receives(browser)).Text);
    }

    [Fact]
    public async Task Two_nodes_send_each_push_and_each_mail_once()
    {
        var other = await StartNode();
        var browsers = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Pushes.Subscribe(AsGael)));
        var address = await GiveEmail(Gael);
        foreach (var name in Numbered(1, 10))
            await (name.Length % 2 == 0 ? Node : other).Get<MessageSender>().Send(new(await NewChat(name), Ada.Id, "@gael"));

        await Node.WaitForJobs();
        await Node.StopClockAt(await Node.Now() + MailDelay);
        await Task.WhenAll(Node.WaitForJobs(), other.WaitForJobs());

        await Task.WhenAll(browsers.Select(browser => Pushes.Receives(browser, 10)));
        await Mails.Receives(address);
        Assert.Equal((200, 1), (Pushes.Attempts.Count(), Mails.Attempts.Count()));
    }

    [Fact]
    [FreshSite]
    public async Task A_failing_service_is_tried_again_with_back_off_and_as_late_as_it_asks()
    {
        var browser = await Pushes.Subscribe(AsGael);
        await Pushes.RespondWith(browser, 503);
        await SendMessage("@gael");
        await Node.AdvanceClock(Delay);
        async Task<int> TriesAfter(double seconds)
        {
            await Node.AdvanceClock(TimeSpan.FromSeconds(seconds));
            return await Get<Database>().Find<int>("select failures from jobs");
        }

        Assert.Equal((2, 2, 3, 3), (await TriesAfter(1), await TriesAfter(1), await TriesAfter(1), await TriesAfter(3)));
        var admin = await AsAda.Get("/admin/notifications");
        Assert.Equal(["1", "1", "1"], admin.Texts("#push dd"));
        admin.Is(200, "127.0.0.1 answered 503.");
        Assert.DoesNotContain(browser.Endpoint, admin.Text);
        Assert.Matches("""chatweb_job_failures_total\{.*kind="Push".*} 3""", (await AsAda.Get("/metrics")).Text);

        await Pushes.RespondWith(browser, 429, retryAfter: 600);
        Assert.Equal((4, 4), (await TriesAfter(1), await TriesAfter(599)));
        await Pushes.RespondWith(browser, 201);
        await TriesAfter(1);

        await Pushes.Receives(browser);
        Assert.Equal(5, Pushes.Attempts.Count());
        Assert.Single(Pushes.Attempts.DistinctBy(push => push.Text));
    }

    [Fact]
    public async Task Retries_end_after_a_day_or_once_the_message_is_read_and_a_gone_device_is_removed()
    {
        int[] statuses = [404, 410, 403, 500];
        foreach (var status in statuses)
            await Pushes.RespondWith(await Pushes.Subscribe(AsGael), status);
        await SendMessage("@gael");
        await Node.AdvanceClock(Delay);
        Assert.Equal((2, 1), ((await Get<PushDevices>().Of(Gael.Id)).Count, await Node.WaitingJobs()));

        await Node.AdvanceClock(JobResult.MaxRetryTime - TimeSpan.FromHours(1));
        Assert.Equal(1, await Node.WaitingJobs());
        await Node.AdvanceClock(TimeSpan.FromHours(1));
        Assert.Equal(0, await Node.WaitingJobs());

        await SendMessage("@gael again");
        await Node.AdvanceClock(Delay);
        await Get<ReadMarks>().Read(Gael.Id, General, ReadRange.UpTo(Stamp.Last));
        await Node.AdvanceClock(Delay);
        Assert.Equal(0, await Node.WaitingJobs());
    }

    [Fact]
    public async Task A_push_service_or_mail_server_that_never_answers_delays_no_send_and_nobody_else()
    {
        await using var silent = await PushService.Start();
        var stuck = await silent.NewBrowsers(NotificationChannels.Push.MaxConcurrent + 20);
        await Task.WhenAll(stuck.Select(browser => silent.RespondWith(browser, 0)));
        foreach (var (i, some) in stuck.Chunk(PushDevices.MaxCount).Index())
        {
            var person = await Node.AddPerson($"stuck{i}");
            var client = await Node.ClientOf(person);
            await Get<Members>().Join(person, General);
            await GiveEmail(person, $"silent{i}@team.example");
            await Task.WhenAll(some.Select(browser => client.Post("/notifications/devices", browser.Fields)));
        }
        var otherService = await Pushes.Subscribe(AsGael);
        var address = await GiveEmail(Gael);
        await SendMessage("@stuck0 @stuck1 @stuck2");
        await Node.WaitForJobs();
        await Node.StopClockAt(await Node.Now() + MailDelay);
        await Wait.Until(
            () => silent.Attempts.Count() == NotificationChannels.Push.MaxConcurrent && Mails.Process.Output.Contains("Holding silent2"));

        await SendMessage("@gael");
        await Node.StopClockAt(await Node.Now() + MailDelay);

        await Pushes.Receives(otherService);
        await Mails.Receives(address);
        Assert.Equal(0, await Get<Database>().Find<long>("select count(*) from job_failures"));
        Assert.Equal(NotificationChannels.Push.MaxConcurrent, silent.Attempts.Count());
    }

    [Theory]
    [InlineData(8)]
    [InlineData(100)]
    public async Task Many_servers_that_never_answer_leave_room_for_one_that_does(int servers)
    {
        const int Places = 1000;
        var (kind, running) = (new JobKind("Probe", MaxConcurrent: 128), new List<Job>());
        Task Add(string rows) => Get<JobQueue>().InTransaction(transaction => JobQueue.Add(transaction, rows, new { servers }));
        Task<List<Job>> Take() => Get<JobLeases>().Take([kind], running, Places - running.Count);
        await Add("select 'Probe', i, 0, 'silent' || i % @servers, i, 0 from generate_series(1, 3000) i");
        while (await Take() is [_, ..] taken)
            running.AddRange(taken);

        await Add("select 'Probe', -i, 0, 'well', i, 0 from generate_series(1, 3) i");

        Assert.InRange(running.Count, Places * 0.8, Places);
        Assert.Equal(["well", "well", "well"], (await Take()).Select(job => job.Lane));
    }
}
