namespace ChatWeb.Access;

// Attributes that the access middleware reads from a route.

[AttributeUsage(AttributeTargets.Class)]
internal sealed class AdminsOnlyAttribute : Attribute;

/// <summary>Lets non-members, except guests, read this page of an open group.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class AllowNonMemberReadsAttribute : Attribute
{
    /// <summary>Whether they may also post its form, which then must change nothing in the group.</summary>
    public bool AndPosts { get; init; }
}

/// <summary>Marks a route that script posts to in the background. The next read need not reflect it.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class BackgroundRequestAttribute : Attribute;

/// <summary>Skips the CSRF check, for a route that authenticates by a secret in its URL and uses no cookie.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class AllowCrossSiteAttribute : Attribute;

/// <summary>Marks a page that works before required two-factor authentication is set up.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class AllowWithoutTwoFactorAttribute : Attribute;

/// <summary>Marks a handler that only shows its form again, and so does not use up its <see cref="FormKey"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ChangesNothingAttribute : Attribute;

/// <summary>Marks a page that shows a rate or size refusal beside its form. It finds the refusal in the request's features.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ShowsRefusalsAttribute : Attribute;

/// <summary>Marks a handler of such a page that has nowhere to show a refusal, so it gets the usual error response.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ShowsNoRefusalAttribute : Attribute;
