using System.Text.RegularExpressions;
using ChatWeb.Core.Localization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ChatWeb.Extractor;

/// <summary>Finds words that a view writes without the localizer, in whichever of its states.</summary>
internal static partial class BareText
{
    public static IEnumerable<string> In(Compilation compilation) =>
        from view in compilation.SyntaxTrees
        where view.FilePath.EndsWith(".cshtml", StringComparison.Ordinal)
        let model = compilation.GetSemanticModel(view)
        let calls = view.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>()
        from text in Readable(string.Concat(calls.Select(call => Written(call, model))))
        where Word().IsMatch(text)
        select $"{view.FilePath}: Not translated. Put it in T[\"…\"], or in <code> if it is no word: {PoTemplate.Brief(text.Trim())}";

    /// <summary>What a call in the view's C# writes, as far as that is known without running it.</summary>
    private static string Written(InvocationExpressionSyntax call, SemanticModel model)
    {
        string Argument(int index) => Literals(call.ArgumentList.Arguments[index].Expression, model);
        return (call.Expression as IdentifierNameSyntax)?.Identifier.Text switch
        {
            "WriteLiteral" or "Write" => Argument(0),
            "BeginWriteAttribute" => Argument(1),
            "WriteAttributeValue" => " " + Argument(2),
            "EndWriteAttribute" => "\"",
            _ => "",
        };
    }

    private static string Literals(ExpressionSyntax value, SemanticModel model)
    {
        string Each(params IEnumerable<ExpressionSyntax> parts) => string.Join(' ', parts.Select(part => Literals(part, model)));
        return value switch
        {
            LiteralExpressionSyntax literal when literal.IsKind(SyntaxKind.StringLiteralExpression) => literal.Token.ValueText,
            _ when model.GetTypeInfo(value).Type?.Name == nameof(Phrase) => " ",
            InterpolatedStringExpressionSyntax text => string.Join(' ', text.Contents.OfType<InterpolatedStringTextSyntax>()),
            ParenthesizedExpressionSyntax inner => Each(inner.Expression),
            ConditionalExpressionSyntax choice => Each(choice.WhenTrue, choice.WhenFalse),
            SwitchExpressionSyntax choice => Each(choice.Arms.Select(arm => arm.Expression)),
            BinaryExpressionSyntax both when both.Kind() is SyntaxKind.CoalesceExpression or SyntaxKind.AddExpression =>
                Each(both.Left, both.Right),
            _ => " ",
        };
    }

    private static IEnumerable<string> Readable(string html) =>
        Tag().Split(NoWords().Replace(html, "")).Concat(ReadAttribute().Matches(html).Select(match => match.Groups[1].Value));

    [GeneratedRegex(@"\p{L}{2,}")]
    private static partial Regex Word();

    [GeneratedRegex("""<(?:[^>"]|"[^"]*")*>""")]
    private static partial Regex Tag();

    [GeneratedRegex("""<(code|kbd|pre|style)\b.*?</\1>|<(\w+)[^>]* translate="no".*?</\2>|&\w+;""", RegexOptions.Singleline)]
    private static partial Regex NoWords();

    // An example of a URL, an e-mail address or a time zone is the same in every language.
    [GeneratedRegex("""\s(?:aria-label|title|placeholder|alt|hx-confirm|data-label|data-empty)="([^"/@]*)(?=")""")]
    private static partial Regex ReadAttribute();
}
