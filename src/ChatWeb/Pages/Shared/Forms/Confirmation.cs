using ChatWeb.Core.Localization;

namespace ChatWeb.Pages.Shared.Forms;

/// <summary>A button that asks before it posts the form around it. It needs no script.</summary>
/// <param name="Verb">What the button that confirms says.</param>
/// <param name="Action">Where the form is posted if the person confirms.</param>
/// <param name="Id">Posted as "id".</param>
internal sealed record Confirmation(Phrase Verb, Phrase Question, Phrase Consequence, string Action, long? Id = null)
{
    /// <summary>What the first button says, if not the verb.</summary>
    public Phrase? Label { get; init; }

    /// <summary>An optional checkbox: its field name and its label.</summary>
    public (string Field, Phrase Label)? Option { get; init; }

    /// <summary>For a first button that stands in a menu.</summary>
    public string? Icon { get; init; }

    /// <summary>Tells the dialogs apart, in a list where several rows ask about the same id.</summary>
    public long? Row { get; init; }

    public bool IsDanger { get; init; } = true;

    /// <summary>In a list, a screen reader tells the first buttons apart by their questions, without the question marks.</summary>
    public string? Spoken => this is { Id: not null, Label: null } ? Format.Spoken(Verb, $"{Question}".Trim('¿', '?', '？', '؟')) : null;

    public string Name => $"ask-{Action.Split('=', '/')[^1]}-{Icon}{Id}{(Row is null ? "" : $"-{Row}")}";
}
