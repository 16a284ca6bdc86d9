namespace ChatWeb.Pages.Shared.Forms;

/// <summary>A button that asks before it posts the form around it. It needs no script.</summary>
/// <param name="Verb">With the object, it makes the question: "Remove" and "Kim".</param>
/// <param name="Action">Where the form is posted if the person confirms.</param>
/// <param name="Id">Posted as "id".</param>
internal sealed record Confirmation(string Verb, string Object, string Consequence, string Action, long? Id = null)
{
    /// <summary>What the first button says, if not the verb.</summary>
    public string? Label { get; init; }

    /// <summary>What follows the object in the question.</summary>
    public string Ending { get; init; } = "";

    /// <summary>An optional checkbox: its field name and its label.</summary>
    public (string Field, string Label)? Option { get; init; }

    /// <summary>For a first button that stands in a menu.</summary>
    public string? Icon { get; init; }

    /// <summary>Tells the dialogs apart, in a list where several rows ask about the same id.</summary>
    public long? Row { get; init; }

    public bool IsDanger { get; init; } = true;

    public string ConfirmLabel => Ending == "" ? Verb : Label ?? Verb;

    public string Name => $"ask-{Action.Split('=', '/')[^1]}-{Icon}{Id}{(Row is null ? "" : $"-{Row}")}";
}
