using ChatWeb.Core.LocalServers;

namespace ChatWeb.Tests.RealServers;

/// <summary>The old programs are scripts that only print their version.</summary>
public sealed class VersionTests : IDisposable
{
    private readonly TestFolder folder = new();

    private Dictionary<string, string> OnlyThese =>
        new() { ["CHATWEB_POSTGRES_BIN"] = folder.Root, ["PATH"] = $"{folder.Root}:{Environment.GetEnvironmentVariable("PATH")}" };

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("Node", "has Node 12, but building ChatWeb needs 18 or later. Install one from https://nodejs.org")]
    [InlineData("PostgreSQL", "has PostgreSQL 14, but ChatWeb needs 15 or later. Install one beside it from https://www.postgresql.org")]
    public async Task The_install_script_names_an_old_version_and_where_a_newer_one_is(string name, string advice)
    {
        Program("node", "v12.22.9");
        Program("pg_ctl", "pg_ctl (PostgreSQL) 14.13 (Ubuntu 14.13-0ubuntu0.22.04.1)");
        Program("postgres", "");

        var (code, output) = await new ChildProcess(Repository.PathOf("scripts/install"), [name], environment: OnlyThese).Exit();

        Assert.Equal(1, code);
        Assert.Contains(advice, output);
    }

    [Theory]
    [InlineData("14.13", true, "This machine has PostgreSQL 14, but ChatWeb needs 15 or later")]
    [InlineData("17.2", false, "pg_ctl has no server beside it")]
    public async Task A_start_says_what_is_wrong_with_the_PostgreSQL_that_is_there(string version, bool hasServer, string reason)
    {
        Program("pg_ctl", $"pg_ctl (PostgreSQL) {version}");
        if (hasServer)
            Program("postgres", "");

        var (code, output) = await ChildProcess.ChatWeb(["--data", folder["data"]], environment: OnlyThese).Exit();

        Assert.Equal(1, code);
        Assert.Contains(reason, output);
    }

    [Fact]
    public void An_old_server_is_refused_for_a_new_installation_but_one_with_data_gets_a_warning()
    {
        List<string> warnings = [];

        ServerCheck.CheckVersion(15, isNew: true, warnings.Add);
        ServerCheck.CheckVersion(14, isNew: false, warnings.Add);

        Assert.Contains("chatweb backup", Assert.Single(warnings));
        Assert.Contains("PostgreSQL 14", Assert.Throws<Refusal>(() => ServerCheck.CheckVersion(14, isNew: true, warnings.Add)).Message);
    }

    private void Program(string name, string version)
    {
        File.WriteAllText(folder[name], $"#!/bin/sh\necho '{version}'\n");
        File.SetUnixFileMode(folder[name], DataFolder.OwnerOnly);
    }
}
