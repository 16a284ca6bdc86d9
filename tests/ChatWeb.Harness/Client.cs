using System.Net;
using System.Net.Http.Json;

namespace ChatWeb.Harness;

/// <summary>One person over HTTP: a browser without script for pages, and a token for the API. It follows no redirect.</summary>
/// <remarks>A whole address in place of a path takes the same cookies to another node.</remarks>
internal sealed class Client
{
    private readonly CookieContainer cookies = new();
    private readonly HttpClient http;

    public Client(
        string url, string signIn = null, string token = null, bool keepsCookies = true, Action<SocketsHttpHandler> adjust = null)
    {
        (Url, SignIn, Token) = (url, signIn, token);
        if (signIn is not null)
            cookies.Add(new Uri(url), new Cookie("chatweb", signIn));
        var handler = new SocketsHttpHandler
        {
            CookieContainer = cookies,
            UseCookies = keepsCookies,
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
            UseProxy = false,
            Expect100ContinueTimeout = Wait.Timeout,
        };
        adjust?.Invoke(handler);
        http = new(handler) { Timeout = Wait.Timeout };
    }

    public string Url { get; }

    public string SignIn { get; }

    public string Token { get; }

    /// <summary>The same person and secrets at another address.</summary>
    public Client At(string url) => new(url, SignIn, Token);

    /// <summary>The same browser with the cookies that it has now, as for a second click before the first is answered.</summary>
    public Client Copy(string url = null)
    {
        var copy = new Client(url ?? Url, token: Token);
        foreach (Cookie cookie in cookies.GetAllCookies())
            copy.cookies.Add(new Uri(Url), new Cookie(cookie.Name, cookie.Value));
        return copy;
    }

    public Task<TestResponse> Get(string path, params (string Name, string Value)[] headers) => Send(HttpMethod.Get, path, null, headers);

    public Task<TestResponse> Post(string path, params (string Name, object Value)[] fields) => Send(HttpMethod.Post, path, Form(fields));

    public Task<TestResponse> Api(string method, string path, object body = null) =>
        Send(new(method), $"/api{path}", body is null ? null : body as HttpContent ?? JsonContent.Create(body));

    public async Task<byte[]> Bytes(string path) => await (await Get(path)).Is(200).Http.Content.ReadAsByteArrayAsync();

    public Task<TestResponse> Upload(ChatId chat, string name, byte[] bytes, string content = "") => Upload(chat, [(name, bytes)], content);

    public Task<TestResponse> Upload(ChatId chat, (string Name, byte[] Bytes)[] files, string content = "") =>
        Send(HttpMethod.Post, $"/chats/{chat}/messages", Multipart([("content", content)], files), [("HX-Request", "true")]);

    public Task<TestResponse> PostFile(string path, byte[] bytes, params (string Name, string Value)[] fields) =>
        Send(HttpMethod.Post, path, Multipart(fields, [("picture", bytes)]));

    public static HttpContent Form(params (string Name, object Value)[] fields) =>
        new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Name, field.Value?.ToString())));

    public async Task<TestResponse> Send(
        HttpMethod method, string path, HttpContent body, (string Name, string Value)[] headers = null, CancellationToken cancel = default)
    {
        var response = await http.SendAsync(Request(method, path, body, headers ?? []), cancel);
        return new(response, await response.Content.ReadAsStringAsync(cancel));
    }

    public async Task<EventStream> Listen(string query = "", params (string Name, string Value)[] headers) =>
        new(await http.SendAsync(Request(HttpMethod.Get, $"/events{query}", null, headers), HttpCompletionOption.ResponseHeadersRead));

    private static MultipartFormDataContent Multipart((string Name, string Value)[] fields, (string Name, byte[] Bytes)[] files)
    {
        var form = new MultipartFormDataContent();
        foreach (var (name, value) in fields)
            form.Add(new StringContent(value), name);
        foreach (var (name, bytes) in files)
            form.Add(new ByteArrayContent(bytes), "file", name);
        return form;
    }

    private HttpRequestMessage Request(HttpMethod method, string path, HttpContent body, (string Name, string Value)[] headers)
    {
        var request = new HttpRequestMessage(method, path.StartsWith('/') ? Url + path : path) { Content = body };
        if (Token is not null && (path.StartsWith("/api/", StringComparison.Ordinal) || path == "/metrics"))
            request.Headers.Authorization = new("Bearer", Token);
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);
        return request;
    }
}
