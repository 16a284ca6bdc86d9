using System.Text.RegularExpressions;

namespace ChatWeb.BrowserTests.Examples;

/// <summary>Runs the very code of docs/playwright.md in a project of its own, as its reader would.</summary>
[Trait("Category", "Extras")]
public sealed class DocumentedExampleTests : IDisposable
{
    private readonly TestFolder folder = new();

    [Fact]
    public async Task The_TypeScript_story_passes()
    {
        Directory.CreateSymbolicLink(folder["node_modules"], Repository.PathOf("node_modules"));
        await File.WriteAllTextAsync(folder["playwright.config.js"], "module.exports = { timeout: 120000, expect: { timeout: 30000 } };");

        Assert.Contains("1 passed", await Run("ts", "node node_modules/@playwright/test/cli.js test"));
    }

    [Fact]
    public async Task The_CSharp_story_passes()
    {
        File.Copy(Repository.PathOf("Directory.Packages.props"), folder["Directory.Packages.props"]);
        await File.WriteAllTextAsync(folder["Example.csproj"], """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <OutputType>Exe</OutputType>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Microsoft.Playwright" />
                <PackageReference Include="xunit.v3.mtp-off" />
              </ItemGroup>
            </Project>
            """);
        await File.WriteAllTextAsync(folder["SlowMachine.cs"], """
            internal static class SlowMachine
            {
                [System.Runtime.CompilerServices.ModuleInitializer]
                public static void Allow() => Microsoft.Playwright.Assertions.SetDefaultExpectTimeout(30_000);
            }
            """);

        Assert.Matches("Total: 1, Errors: 0, Failed: 0, Skipped: 0", await Run("csharp", $"'{ChildProcess.Dotnet}' run --disable-build-servers"));
    }

    public void Dispose() => folder.Dispose();

    private async Task<string> Run(string language, string command)
    {
        var manual = await File.ReadAllTextAsync(Repository.PathOf("docs/playwright.md"));
        foreach (Match block in Regex.Matches(manual, $@"(?ms)^```{language}\n// (\S+)\n(.*?)^```"))
            await File.WriteAllTextAsync(folder[block.Groups[1].Value], block.Groups[2].Value);
        Directory.CreateDirectory(folder["bin"]);
        await File.WriteAllTextAsync(folder["bin/chatweb"], $"#!/bin/sh\nexec '{ChildProcess.Dotnet}' '{ChildProcess.ChatWebDll}' \"$@\"\n");
        File.SetUnixFileMode(folder["bin/chatweb"], Core.LocalServers.DataFolder.OwnerOnly);
        await File.WriteAllTextAsync(folder["browser"], $"#!/bin/sh\nexec '{Chromium.Lightest}' {Chromium.ShellArguments} \"$@\"\n");
        File.SetUnixFileMode(folder["browser"], Core.LocalServers.DataFolder.OwnerOnly);

        await using var run = new ChildProcess("sh", ["-c", $"cd '{folder.Root}' && exec {command}"], environment: new()
        {
            ["PATH"] = $"{folder["bin"]}:{Environment.GetEnvironmentVariable("PATH")}",
            ["CHROMIUM"] = folder["browser"],
        });
        return await run.Success();
    }
}
