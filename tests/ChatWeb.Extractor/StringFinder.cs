using System.Collections.Concurrent;
using System.Text;
using ChatWeb.Core.Localization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace ChatWeb.Extractor;

/// <param name="Values">The code that fills each placeholder, which tells a translator what it holds.</param>
internal sealed record FoundString(string? Context, string Text, string? Plural, string[] Values, string Path, int Position);

/// <summary>Finds each string that becomes a <see cref="Phrase"/> or goes to the localizer.</summary>
internal sealed class StringFinder
{
    public ConcurrentBag<FoundString> Found { get; } = [];

    /// <summary>Places where the text is made at run time, so that no catalogue can hold it.</summary>
    public ConcurrentBag<string> Problems { get; } = [];

    public void Search(Compilation compilation) =>
        Parallel.ForEach(compilation.SyntaxTrees.Where(tree => Sources.IsTranslated(tree.FilePath)), tree =>
        {
            var model = compilation.GetSemanticModel(tree);
            foreach (var body in tree.GetRoot().DescendantNodes(node => !IsBody(node)).Where(IsBody))
            {
                foreach (var operation in model.GetOperation(body).DescendantsAndSelf())
                    Inspect(operation);
            }
        });

    private static bool IsBody(SyntaxNode node) => node
        is BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax
        or PrimaryConstructorBaseTypeSyntax;

    private static bool Calls(IOperation? operation, string method) =>
        operation is IInvocationOperation { TargetMethod: { ContainingType.Name: nameof(Phrase) } target } && target.Name == method;

    private static string? ContextOf(IOperation phrase) => phrase.Parent?.Parent is IInvocationOperation call
        && Calls(call, nameof(Phrase.WithContext)) ? call.Arguments[0].Value.ConstantValue.Value as string : null;

    private static string[] CodeOf(IEnumerable<IArgumentOperation> arguments) =>
    [
        .. arguments.SelectMany(argument => (argument.Value as IArrayCreationOperation)?.Initializer?.ElementValues ?? [argument.Value])
            .Select(value => $"{value.Syntax}"),
    ];

    private void Inspect(IOperation operation)
    {
        switch (operation)
        {
            case IConversionOperation { OperatorMethod.ContainingType.Name: nameof(Phrase) } conversion:
                AddLiterals(conversion.Operand, ContextOf(conversion), []);
                break;
            case IInterpolatedStringHandlerCreationOperation { Type.Name: nameof(Phrase) } interpolated:
                AddInterpolated(interpolated);
                break;
            case IPropertyReferenceOperation { Property: { IsIndexer: true, ContainingType.Name: "IStringLocalizer" } } lookup:
                AddLiterals(lookup.Arguments[0].Value, null, CodeOf(lookup.Arguments.Skip(1)));
                break;
            case IInvocationOperation { Arguments: [var count, var singular, var plural, var rest] } when Calls(operation, nameof(Phrase.Plural)):
                if ((singular.Value.ConstantValue.Value, plural.Value.ConstantValue.Value) is (string one, string many))
                    Add(operation, null, one, many, CodeOf([count, rest]));
                else
                    Report(operation);
                break;
        }
    }

    private void AddLiterals(IOperation text, string? context, string[] values)
    {
        IOperation[]? branches = text switch
        {
            IConditionalOperation { WhenFalse: { } otherwise } choice => [choice.WhenTrue, otherwise],
            ISwitchExpressionOperation choice => [.. choice.Arms.Select(arm => arm.Value)],
            IConversionOperation { OperatorMethod: null } conversion => [conversion.Operand],
            IThrowOperation or IDefaultValueOperation or { ConstantValue: { HasValue: true, Value: null } } => [],
            _ => null,
        };
        if (text.ConstantValue.Value is string literal)
            Add(text, context, literal, null, values);
        else if (branches is null)
            Report(text);
        else
            Array.ForEach(branches, branch => AddLiterals(branch, context, values));
    }

    private void AddInterpolated(IInterpolatedStringHandlerCreationOperation interpolated)
    {
        static IEnumerable<IOperation> Parts(IOperation content) => content is IInterpolatedStringAdditionOperation sum
            ? [.. Parts(sum.Left), .. Parts(sum.Right)]
            : ((IInterpolatedStringOperation)content).Parts;

        var (text, values) = (new StringBuilder(), new List<string>());
        foreach (var part in Parts(interpolated.Content).Cast<IInterpolatedStringAppendOperation>())
        {
            if (part.Syntax is InterpolationSyntax hole)
            {
                text.Append($"{{{values.Count}}}");
                values.Add($"{hole.Expression}");
            }
            else
            {
                text.Append(((IInvocationOperation)part.AppendCall).Arguments[0].Value.ConstantValue.Value);
            }
        }
        Add(interpolated, ContextOf(interpolated), $"{text}", null, [.. values]);
    }

    private void Add(IOperation where, string? context, string text, string? plural, string[] values)
    {
        if (context is not null || Template.Tokens(text).Any(token => token.Kind == TokenKind.Text && token.Text.Any(char.IsLetter)))
            Found.Add(new(context, text, plural, values, where.Syntax.SyntaxTree.FilePath, where.Syntax.SpanStart));
    }

    private void Report(IOperation text) => Problems.Add(
        $"{text.Syntax.SyntaxTree.FilePath}({text.Syntax.GetLocation().GetMappedLineSpan().StartLinePosition.Line + 1}): " +
        $"Not a literal. Make it a Phrase where it is written, or use Phrase.Verbatim: {PoTemplate.Brief($"{text.Syntax}")}");
}
