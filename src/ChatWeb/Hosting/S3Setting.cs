using ChatWeb.Core.Files;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Hosting;

internal static class S3Setting
{
    public const string Section = "Files:S3";

    public static IEnumerable<string> Names =>
        ((string[])["Url", "Bucket", "Region", "AccessKey", "SecretKey"]).Select(name => $"{Section}:{name}");

    /// <returns>Null if no part of it is given.</returns>
    public static S3Settings? Read(IConfiguration configuration)
    {
        if (Names.All(name => string.IsNullOrEmpty(configuration[name])))
            return null;

        string? Given(string name) => configuration[$"{Section}:{name}"]?.Trim() is { Length: > 0 } value ? value : null;
        string Needed(string name) => Given(name)
            ?? throw Refusal.Invalid($"{Section}:{name} is missing. A bucket needs Url, Bucket, AccessKey and SecretKey.");

        // The value stays out of the message, because someone may have put the keys in it.
        return Uri.TryCreate(Needed("Url"), UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "", Query: "" }
            ? new(url, Needed("Bucket"), Given("Region") ?? "us-east-1", Needed("AccessKey"), Needed("SecretKey"))
            : throw Refusal.Invalid($"{Section}:Url must be the server's address alone, such as https://s3.eu-west-1.amazonaws.com.");
    }
}
