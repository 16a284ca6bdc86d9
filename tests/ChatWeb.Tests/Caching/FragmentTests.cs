using System.IO.Compression;
using ChatWeb.Rendering;
using CsCheck;
using Microsoft.AspNetCore.Http;

namespace ChatWeb.Tests.Caching;

public class FragmentTests
{
    private static readonly Gen<string> Markup =
        Gen.OneOf("<p>", "</p>", "\n", "猫", "text").Array[1, 14].Select(pieces => string.Concat(pieces));

    [Fact]
    public void Joined_fragments_are_one_valid_gzip_stream() => Markup.Array[1, 5].ForAll(100, texts =>
    {
        var context =
            new DefaultHttpContext { Request = { Headers = { AcceptEncoding = "gzip" } }, Response = { Body = new MemoryStream() } };
        DeflatedFragment.Send(context, [.. texts.Select(DeflatedFragment.Of)]).Wait();
        context.Response.Body.Position = 0;
        Assert.Equal(string.Concat(texts), new StreamReader(new GZipStream(context.Response.Body, CompressionMode.Decompress)).ReadToEnd());
    });
}
