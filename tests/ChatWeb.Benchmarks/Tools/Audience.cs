using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ChatWeb.Benchmarks.Tools;

/// <summary>Thousands of open streams on bare sockets, which do nothing but look for a marker.</summary>
internal sealed class Audience : IDisposable
{
    private readonly List<Socket> sockets = [];
    private volatile Goal[] goals;

    public static async Task<Audience> Gather(string url, int count, Func<int, string> request, string greeting)
    {
        var audience = new Audience { goals = [new(greeting, count)] };
        for (var i = 1; i <= count; i++)
        {
            var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { LingerState = new(true, 0) };
            audience.sockets.Add(socket);
            await socket.ConnectAsync(IPAddress.Loopback, new Uri(url).Port);
            await socket.SendAsync(Encoding.ASCII.GetBytes($"{request(i)}\r\nHost: 127.0.0.1\r\nAccept: text/event-stream\r\n\r\n"));
            _ = audience.Read(socket);
        }
        await audience.goals[0].Reached.Task.WaitAsync(Wait.Timeout);
        return audience;
    }

    /// <summary>
    /// Milliseconds from the start of an action until the last stream has the first marker. It then waits for the others.
    /// </summary>
    public async Task<double> Time(Func<Task> action, params string[] markers)
    {
        goals = Array.ConvertAll(markers, marker => new Goal(marker, sockets.Count));
        var start = Stopwatch.GetTimestamp();
        await action();
        var ends = await Task.WhenAll(goals.Select(goal => goal.Reached.Task)).WaitAsync(Wait.Timeout);
        return Stopwatch.GetElapsedTime(start, ends[0]).TotalMilliseconds;
    }

    public void Dispose() => sockets.ForEach(socket => socket.Dispose());

    private async Task Read(Socket socket)
    {
        Goal met = null;
        var buffer = new byte[4096];
        while (await socket.ReceiveAsync(buffer.AsMemory()) is > 0 and var count)
        {
            foreach (var goal in goals)
            {
                if (buffer.AsSpan(0, count).IndexOf(goal.Marker) >= 0 && goal != met)
                    (met = goal).Count();
            }
        }
    }

    private sealed class Goal(string marker, int left)
    {
        public byte[] Marker { get; } = Encoding.ASCII.GetBytes(marker);

        public TaskCompletionSource<long> Reached { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Count()
        {
            if (Interlocked.Decrement(ref left) == 0)
                Reached.SetResult(Stopwatch.GetTimestamp());
        }
    }
}
