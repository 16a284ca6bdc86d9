using ChatWeb.Core.Jobs;

namespace ChatWeb.Tests.Notifications;

/// <summary>The clock is a day ahead for a while, and is then corrected.</summary>
public class ClockTests : NotifyingTest
{
    private Subscriber browser;
    private DateTimeOffset present;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        (browser, present) = (await Pushes.Subscribe(AsGael), await Node.Now());
        await Node.StopClockAt(present.AddDays(1));
    }

    [Fact]
    public async Task A_later_message_in_a_chat_whose_stamps_are_ahead_waits_only_the_usual_delays()
    {
        var address = await GiveEmail(Gael);
        await SendMessage("pulls the head ahead");
        await Node.WaitForJobs();
        await Node.StopClockAt(present);

        await SendMessage("@gael after");
        await Node.WaitForJobs();
        Assert.Empty(Pushes.Attempts);
        await Node.AdvanceClock(Delay);
        Assert.Equal("@Gaël after", (await Pushes.Receives(browser)).Body);
        await Node.AdvanceClock(MailDelay);
        Assert.Contains("after", (await Mails.Receives(address)).Text);
    }

    [Fact]
    public async Task A_notification_that_was_waiting_at_the_correction_goes_out_too()
    {
        await SendMessage("@gael during");
        await Node.WaitForJobs();
        await Node.StopClockAt(present);

        await Get<JobLeases>().AdjustForClockChange();
        await Node.AdvanceClock(Delay);

        Assert.Equal("@Gaël during", (await Pushes.Receives(browser)).Body);
    }

    [Fact]
    public async Task A_lock_on_signing_in_lasts_no_longer_than_usual()
    {
        await Get<Database>().Run("insert into sign_in_attempts values ('127.0.0.1', 100, now() + interval '1 day')");

        var refused = await new Client(Node.Url).Post("/sign-in", ("username", "ada"), ("password", Node.Password));

        Assert.InRange(int.Parse(refused.Is(429).Header("Retry-After")), 1, 300);
    }
}
