using System.DirectoryServices.Protocols;
using System.Net;
using System.Net.Sockets;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Ldap;

/// <summary>
/// Connects to the directory, anew for each use, and turns what goes wrong into a <see cref="LdapFailure"/>. The operator chose this URL,
/// so the outbound policy does not apply.
/// </summary>
internal sealed class LdapClient(LdapSettings settings) : IDisposable
{
    private const int MaxConcurrent = 20;

    // The codes that ResultCode lacks.
    private const int InvalidCredentials = 49, ServerDown = 81, TimedOut = 85, FilterError = 87, ConnectError = 91;

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    private readonly SemaphoreSlim threads = new(MaxConcurrent);

    /// <summary>Searches as the service account.</summary>
    public Task<T> Search<T>(Func<LdapSearch, T> read, TimeSpan? timeout = null) => Use(connection =>
        Bind(connection, settings.BindDn, settings.BindPassword) switch
        {
            null => read(new(connection, settings)),
            LdapException => throw LdapFailure.Of("WrongBindPassword"),
            var refusal => throw LdapFailure.Of("BindRefused", refusal.Message),
        }, timeout ?? Timeout);

    /// <summary>Many servers take an empty password for an anonymous bind, and the library cuts a password off at a NUL.</summary>
    public async Task<bool> IsPassword(string dn, string? password) =>
        !string.IsNullOrEmpty(password) && !password.Contains('\0')
        && await Use(connection => Bind(connection, dn, password) is null, Timeout);

    public void Dispose() => threads.Dispose();

    /// <returns>The server's refusal, if any. The library gives its code only for a wrong password.</returns>
    private static DirectoryException? Bind(LdapConnection connection, string? dn, string? password)
    {
        try
        {
            connection.Bind(new NetworkCredential(dn ?? "", password ?? ""));
            return null;
        }
        catch (DirectoryException error) when (error is DirectoryOperationException or LdapException { ErrorCode: InvalidCredentials })
        {
            return error;
        }
    }

    private static int CodeOf(DirectoryException error) =>
        (error as LdapException)?.ErrorCode ?? (int?)(error as DirectoryOperationException)?.Response?.ResultCode ?? 0;

    // The library blocks, at times with no limit. So it gets a thread of its own, which is left behind if it takes too long.
    private async Task<T> Use<T>(Func<LdapConnection, T> work, TimeSpan timeout)
    {
        if (settings.Problem is { } problem)
            throw problem;
        try
        {
            await EnsureListening();
            if (!await threads.WaitAsync(Timeout))
                throw new TimeoutException();
            return await Task.Factory.StartNew(() => Run(work), default, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                .WaitAsync(timeout);
        }
        catch (Exception error) when (Explain(error) is { } failure)
        {
            throw failure;
        }
    }

    // The library says "unavailable" both for a server that is down and for a certificate that it does not trust.
    private async Task EnsureListening()
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        using var deadline = new CancellationTokenSource(Timeout);
        await socket.ConnectAsync(settings.Server!.IdnHost, settings.Port, deadline.Token);
    }

    private T Run<T>(Func<LdapConnection, T> work)
    {
        try
        {
            var server = new LdapDirectoryIdentifier(settings.Server!.Host, settings.Port);
            using var connection = new LdapConnection(server, credential: null, AuthType.Basic);
            (connection.Timeout, connection.AutoBind) = (Timeout, false);
            Secure(connection);
            return work(connection);
        }
        finally
        {
            threads.Release();
        }
    }

    private void Secure(LdapConnection connection)
    {
        var options = connection.SessionOptions;
        (options.ProtocolVersion, options.SecureSocketLayer) = (3, settings.UsesLdaps);
        // Following a referral would take the service account's password to a server that nobody configured.
        options.ReferralChasing = ReferralChasingOptions.None;
        if (settings.CertificatesFolder is { } folder && !OperatingSystem.IsWindows())
        {
            options.TrustedCertificatesDirectory = folder;
            options.StartNewTlsSessionContext();
        }
        if (!settings.UsesStartTls)
            return;

        // Before any bind, StartTLS would go to localhost:389. This one has no secret, and may well be refused.
        Bind(connection, dn: null, password: null);
        try
        {
            options.StartTransportLayerSecurity(null);
        }
        catch (DirectoryException)
        {
            throw LdapFailure.Of("Tls", settings.Url!);
        }
    }

    private Refusal? Explain(Exception error) => error switch
    {
        SocketException or OperationCanceledException => LdapFailure.Of("Unreachable", settings.Url!),
        TimeoutException => LdapFailure.Of("Silent", settings.Url!),
        DllNotFoundException or TypeInitializationException { InnerException: DllNotFoundException } => LdapFailure.Of("NoLibrary"),
        DirectoryException failure => CodeOf(failure) switch
        {
            ServerDown or ConnectError or < 0 => LdapFailure.Of(settings.UsesLdaps ? "Tls" : "Unreachable", settings.Url!),
            TimedOut => LdapFailure.Of("Silent", settings.Url!),
            FilterError => LdapFailure.Of("BadFilter", settings.Filter),
            (int)ResultCode.NoSuchObject or (int)ResultCode.InvalidDNSyntax or (int)ResultCode.Referral => LdapFailure.Of("BadDn"),
            (int)ResultCode.SizeLimitExceeded or (int)ResultCode.AdminLimitExceeded => LdapFailure.Of("SizeLimit"),
            _ => LdapFailure.Of("Other", failure.Message),
        },
        _ => null,
    };
}
