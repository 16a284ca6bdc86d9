using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Teams;
using ChatWeb.Core.Text;
using ChatWeb.Http;
using ChatWeb.Live;

namespace ChatWeb.Pages.Profiles;

internal sealed class DirectoryModel(
    ContactCache contacts, ProfileDirectory profiles, TeamDirectory teams, Presence presence, TimeProvider time) : SitePage
{
    public PagedList<Contact> People { get; private set; } = null!;

    public List<Profile> Profiles { get; private set; } = [];

    public ILookup<PersonId, string> Teams { get; private set; } = null!;

    public bool OnlyOnline => Request.Query.ContainsKey("online");

    public DateTimeOffset Now => time.GetUtcNow();

    public async Task OnGet(string? q)
    {
        var listed = (await contacts.OfferedTo(Me)).Where(person => !person.IsBot && (!OnlyOnline || presence.IsOnline(person.Id)));
        People = PagedList.OfFolded(listed, await FilteredText(q), q, Request.PageNumber());
        var ids = People.Items.Select(person => person.Id).ToList();
        Profiles = [.. (await profiles.Of(ids, Me)).OrderBy(profile => ids.IndexOf(profile.Id))];
        Teams = await teams.OfPeople(Me, ids);
    }

    private async Task<Func<Contact, string>> FilteredText(string? filter)
    {
        if (string.IsNullOrWhiteSpace(filter))
            return person => person.Folded;
        var (titles, teamsOf) = (await profiles.Titles(), await teams.OfPeople(Me, people: null));
        return person => string.Join(
            " @", teamsOf[person.Id].Prepend($"{person.Folded} {TextFolding.Fold(titles.GetValueOrDefault(person.Id.Value, ""))}"));
    }
}
