namespace ChatWeb.Core.Text;

/// <summary>The words that follow a number, for one and for several.</summary>
internal sealed record Noun(string Singular, string Plural)
{
    public string For(int count) => count == 1 ? Singular : Plural;
}
