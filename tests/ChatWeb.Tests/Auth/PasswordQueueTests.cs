using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace ChatWeb.Tests.Auth;

// All sites in a process share the queue, so no other test may run while one of these fills it.
[CollectionDefinition(nameof(PasswordQueueTests), DisableParallelization = true)]
[Collection(nameof(PasswordQueueTests))]
public class PasswordQueueTests() : SiteTest("--Limits:MessagesPerMinute=600")
{
    [Fact]
    public async Task Two_hundred_right_passwords_at_once_from_one_address_all_get_in()
    {
        await AddOffice(200);

        var answers = await Task.WhenAll(Numbered(1, 200).Select(username => SignIn(username, Node.Password)));

        Assert.All(answers, response => response.Is(303));
        (await SignIn("m1", "a slip")).Is(401);
    }

    [Fact]
    public async Task Guesses_that_come_at_once_get_no_more_tries()
    {
        await AddOffice(1);

        var answers = await Task.WhenAll(Numbered(1, 40).Select(guess => SignIn("m1", guess)));

        Assert.Equal(PasswordVerifier.MaxAttemptsPerUsername, answers.Count(response => response.Status == 401));
    }

    [Fact]
    public async Task A_full_queue_refuses_at_once_and_counts_no_failure()
    {
        var turns = new List<Task<IDisposable>>();
        try
        {
            while (Password.AcquireSlot() is { IsFaulted: false } turn)
                turns.Add(turn);

            Assert.NotNull((await SignIn("ada", Node.Password)).Is(429, "Many people").Header("Retry-After"));
        }
        finally
        {
            foreach (var turn in turns)
                (await turn).Dispose();
        }
        Assert.Equal(0, await Get<Database>().Find<long>("select count(*) from sign_in_attempts"));
    }

    private Task<TestResponse> SignIn(string username, string password) =>
        new Client(Node.Url).Post("/sign-in", ("username", username), ("password", password));

    // A hash says how many rounds it takes, and these take few.
    private Task<int> AddOffice(int count) => Get<Database>().Run(
        "insert into people (username, name, password_hash) select name, name, @hash from unnest(@names) name",
        new { names = Numbered(1, count), hash = new PasswordHasher<string>(Options.Create(new PasswordHasherOptions { IterationCount = 100 })).HashPassword("", Node.Password) });
}
