using ChatWeb.Core.Ldap;

namespace ChatWeb.Tests.Ldap;

/// <summary>A directory that holds Kim, and a node that uses it. The site's own first node does not.</summary>
public abstract class LdapTest : SiteTest
{
    internal Slapd Slapd { get; private set; }

    public override async ValueTask InitializeAsync()
    {
        Slapd = await Slapd.Start();
        await Slapd.Change(Slapd.Person("kim", "Kim Lee"));
        await base.InitializeAsync();
    }

    public override async ValueTask DisposeAsync()
    {
        if (Slapd is null)
            return;
        await base.DisposeAsync();
        await Slapd.DisposeAsync();
    }

    internal Task<Node> StartLdapNode(params string[] more) => StartNode([.. Slapd.Settings, .. more]);

    internal static Task<TestResponse> Try(Node node, string username, string password = Slapd.Password) =>
        new Client(node.Url).Post("/sign-in", ("username", username), ("password", password));

    internal static async Task<Client> SignIn(Node node, string username, string path = "/sign-in")
    {
        var browser = new Client(node.Url);
        (await browser.Post(path, ("username", username), ("password", Slapd.Password))).Is(303);
        return browser;
    }

    internal static async Task<string> Username(Client browser) =>
        (await browser.Get("/settings")).Is(200).Attribute("[name=username]", "value");

    internal static Task<SyncReport> Sync(Node node) => node.Get<LdapSync>().Run();
}
