namespace ChatWeb.Harness;

/// <summary>
/// Gives a <see cref="SiteTest"/> a node that no other test has used or will use. It is for tests that read a node's counters, need ids
/// that start at 1, or leave the node changed.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class FreshSiteAttribute : Attribute;
