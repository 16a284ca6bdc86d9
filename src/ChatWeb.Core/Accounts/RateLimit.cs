namespace ChatWeb.Core.Accounts;

/// <param name="Words">What one does, with a place for the number.</param>
/// <param name="PerMinute">Null for as many as the operator allows messages.</param>
internal sealed record RateLimit(string Words, int? PerMinute)
{
    public static RateLimit Sending { get; } = new("send at most {0:N0} messages", null);

    public static RateLimit Editing { get; } = new("edit or pin at most {0:N0} times", 300);

    public static RateLimit Reacting { get; } = new("react at most {0:N0} times", 300);

    public static RateLimit Typing { get; } = new("show that you are typing at most {0:N0} times", 120);

    public static RateLimit Searching { get; } = new("search at most {0:N0} times", 300);

    public static RateLimit Uploading { get; } = new("upload at most {0:N0} files", 300);
}
