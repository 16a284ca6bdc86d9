namespace ChatWeb.Benchmarks.Tools;

/// <summary>Seeded chat text: mostly short, with common words common, and some links, code, emphasis and emoji.</summary>
internal static class Prose
{
    private static readonly string[] Vocabulary = """
        the to I a it is and that we in of for you this on be can have but not with so if are was just will do think at should
        now there what about when one out up all from like need know get would they some then more also looks good yes thanks
        maybe still after before today tomorrow morning meeting review deploy branch build test release customer ticket design
        query index server error timeout config change merge staging production logs metrics cache latency invoice export draft
        question answer problem works broken fixed waiting checking finished started updated missing slower faster probably
        exactly already actually because between without everyone anything something documentation migration dashboard
        onboarding estimate deadline rollback permission screenshot keyboard database calendar coffee lunch weekend holiday
        """.Split((char[])null, StringSplitOptions.RemoveEmptyEntries);

    public static string[] Messages(int count)
    {
        var random = new Random(1);
        string Sentence() => string.Join(' ', Enumerable.Range(0, 3 + (int)(Math.Pow(random.NextDouble(), 2) * 30)).Select(_ => Word()));
        string Word() => Vocabulary[(int)(Math.Pow(random.NextDouble(), 2) * Vocabulary.Length)];
        return [.. Enumerable.Range(0, count).Select(_ => random.Next(20) switch
        {
            0 => $"{Sentence()} https://example.com/{Word()}/{random.Next():x}",
            1 => $"{Sentence()}\n```\n{Word()} --{Word()}={random.Next(1000)}\n```",
            2 => $"**{Word()}** {Sentence()} `{Word()}` 🎉",
            3 or 4 => $"{Sentence()}.\n{Sentence()}?",
            _ => Sentence(),
        })];
    }
}
