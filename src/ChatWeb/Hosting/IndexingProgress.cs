namespace ChatWeb.Hosting;

/// <summary>Prints indexing progress to standard error, every 10%.</summary>
internal sealed class IndexingProgress
{
    private const int MinMessages = 5000;

    private long lastTenth = -1;

    public void Report(long done, long total)
    {
        if (total < MinMessages || done * 10 / total == lastTenth)
            return;
        lastTenth = done * 10 / total;
        Console.Error.WriteLine($"Updating the search index: {done:N0} of {total:N0} messages");
    }
}
