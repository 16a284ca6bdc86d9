using ChatWeb.Access;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Retention;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Retention;

/// <summary>One chat's retention time. Its route has no chatId, since an admin need not be a member.</summary>
internal sealed class ChatRetentionModel(ChatRetentionEditor editor) : FormPage
{
    public RetentionOfChat Shown { get; private set; } = null!;

    /// <summary>Set while the page asks whether to apply it.</summary>
    public (RetentionRule Rule, ExpiryCounts Counts)? Proposed { get; private set; }

    /// <summary>The time that the asker's form sets.</summary>
    public int? OwnDays => Me.IsAdmin ? Shown.Chat.ManagerDays ?? Shown.Chat.Days : Shown.Chat.ManagerDays;

    /// <summary>What applies without that time.</summary>
    public int? InheritedDays => Shown.Site.LimitFor(Me.IsAdmin ? Shown.Chat with { Days = null } : Shown.Chat);

    public string Back => Current.Viewer.Memberships.ContainsKey(Id) ? $"/chats/{Id}/details" : $"/admin/groups/{Id}";

    private ChatId Id => new(RouteNumber("chat"));

    [ChangesNothing]
    public async Task OnPostReview() => (Proposed, KeepsPosted) = (await editor.Preview(Me, Id, ReadForm()), true);

    [ChangesNothing]
    public void OnPostEdit() => KeepsPosted = true;

    public Task<IActionResult> OnPostApply() => SavedIfRecent(() => editor.Set(Me, Id, ReadForm()));

    protected override async Task Load() => Shown = await editor.Read(Me, Id);

    private int? ReadForm() => Request.Field("keep") switch
    {
        "inherited" => null,
        "forGood" => 0,
        "days" => RetentionText.ParseDays(Request.Field("days")) ?? throw Refusal.Invalid("Give the number of days."),
        _ => throw Refusal.Invalid("Choose how long to keep messages."),
    };
}
