namespace ChatWeb.Tests.Markup;

public class EditableTextTests
{
    [Theory]
    [InlineData("_as_ it is\n\n* a", "_as_ it is\n\n* a")]
    [InlineData(@"\[INFO\] C:\\kim &amp; <https://a.example/x>", @"[INFO] C:\kim & https://a.example/x")]
    [InlineData("    code\n\ntext", "```\ncode\n```\n\ntext")]
    [InlineData("> a\nb", "> a\n> b")]
    [InlineData("1) a\n   + __b__ [c](<https://a.example/>)\n1) `` ` ``", "1. a\n   - **b** [c](https://a.example/)\n2. `` ` ``")]
    public void CommonMark_is_offered_as_the_composer_would_say_it(string stored, string offered)
    {
        var text = new EditableText(new(stored, TextFormat.CommonMark));

        Assert.Equal((offered, TextFormat.Composer), (text.Source, text.After($"{offered}\nmore").Format));
    }

    [Theory]
    [InlineData(@"\`no code\`")]
    [InlineData(@"\- no list")]
    [InlineData("no :tada:")]
    [InlineData("a\n\n***\n\nb")]
    public void What_the_composer_cannot_say_stays_CommonMark(string stored)
    {
        var text = new EditableText(new(stored, TextFormat.CommonMark));

        Assert.Equal((stored, TextFormat.CommonMark), (text.Source, text.After($"{stored} more").Format));
    }
}
