namespace ChatWeb.Tests;

[CollectionDefinition(nameof(SharedServers))]
public sealed class OnSharedServers : ICollectionFixture<SharedServers>;
