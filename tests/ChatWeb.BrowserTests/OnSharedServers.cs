namespace ChatWeb.BrowserTests;

[CollectionDefinition(nameof(SharedServers))]
public sealed class OnSharedServers : ICollectionFixture<SharedServers>, ICollectionFixture<Chromium>;
