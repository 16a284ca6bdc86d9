using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;

namespace ChatWeb.Pages.Search;

internal sealed class SwitcherModel(ContactCache contacts, ChatDirectory directory) : SitePage
{
    private const int MaxCount = 5;

    public List<Contact> People { get; private set; } = [];

    public List<OpenGroup> Groups { get; private set; } = [];

    public string Typed { get; private set; } = "";

    public async Task OnGet(string? q)
    {
        if (string.IsNullOrWhiteSpace(q = PagedList.ParseFilter(q)))
            return;
        Typed = q.Trim();

        // Someone with a direct chat is offered by its name already.
        var partners = Current.Viewer.Memberships.Values.Select(membership => membership.Partner).ToHashSet();
        var known = await contacts.OfferedTo(Me);
        var listed = PagedList.Matching(known.Where(person => partners.Contains(person.Id)), person => person.Name, q);
        People = [.. PagedList.MatchingFolded(known, person => person.Folded, q).Except(listed).Take(MaxCount)];
        var unjoined = (await directory.Open(Me)).Where(group => !group.Joined);
        Groups = [.. PagedList.Matching(unjoined, group => group.Title, q.TrimStart('#')).Take(MaxCount)];
    }
}
