namespace ChatWeb.Hosting;

/// <summary>The partials that are cached. Each has a TTL of its own.</summary>
internal enum PartialKind { Messages, History, Inbox }
