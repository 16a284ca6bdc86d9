namespace ChatWeb.Core.LocalServers;

/// <summary>A server that ChatWeb runs in the data folder.</summary>
internal interface ILocalServer
{
    string Name { get; }

    string SocketPath { get; }

    /// <summary>Starts the server, or finds the one that another process started.</summary>
    Task Start();

    Task Stop();
}
