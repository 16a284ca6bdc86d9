namespace ChatWeb.Access;

// What a route tells the gate about itself.

[AttributeUsage(AttributeTargets.Class)]
internal sealed class AdminsOnlyAttribute : Attribute;

/// <summary>Marks a page of a chat that can also be fetched from outside an open group, by anyone but a guest.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class AllowNonMemberReadsAttribute : Attribute;

/// <summary>Marks a route that the page posts to by itself, where no person waits to see the result.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class BackgroundRequestAttribute : Attribute;

/// <summary>Marks a route that goes by a secret in its address and by no cookie, so another site gains nothing by posting to it.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class AllowCrossSiteAttribute : Attribute;

/// <summary>Marks a page that is open to someone who owes the site a second factor, since it sets one up.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class AllowWithoutTwoFactorAttribute : Attribute;

/// <summary>Marks a handler that only shows its form again, and so does not use up its <see cref="FormKey"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ChangesNothingAttribute : Attribute;

/// <summary>Marks a page that looks for a refusal among the request's features, and shows it in place of running a handler.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ShowsRefusalsAttribute : Attribute;

/// <summary>Marks a handler of such a page whose answer has no place for one, so that it is refused as any other route is.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ShowsNoRefusalAttribute : Attribute;
