using ChatWeb.Access;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Http;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class GroupsModel(ChatDirectory directory) : FormPage
{
    public PagedList<GroupSummary> Groups { get; private set; } = null!;

    public static string Facts(GroupSummary group) => string.Join(" · ", new Phrase?[]
    {
        Phrase.WithContext("a kind of group", group.Kind == ChatKind.Open ? "Open" : "Private"),
        Phrase.Plural(group.MemberCount, "{0} member", "{0} members"),
        group switch
        {
            { HasManagers: false } => "Managed by all",
            { Managers: [] } => "No manager",
            _ => Phrase.Of($"Managed by {Lists.Names(group.Managers)}"),
        },
        group.Archived ? "Archived" : null,
        group.IsHeld ? "On hold" : null,
        group.IsForNewcomers ? "Newcomers join" : null,
    }.OfType<Phrase>());

    protected override async Task Load() => Groups = PagedList.Of(
        (await directory.Summaries()).OrderByDescending(group => group.IsForNewcomers),
        group => $"{group.Name} {Facts(group)}", Request.Query["q"], Request.PageNumber());
}
