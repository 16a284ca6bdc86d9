using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Http;

namespace ChatWeb.Pages.Chats;

/// <summary>One page of the people to pick from. The form is its only memory, so every choice is on every page.</summary>
/// <param name="Picked">Usernames.</param>
/// <param name="Kept">Those shown although this filter and page would leave them out.</param>
internal sealed record PeoplePicker(PagedList<Contact> Found, IReadOnlySet<string?> Picked, IReadOnlyList<Contact> Kept)
{
    public static PeoplePicker Of(HttpRequest request, IEnumerable<Contact> people)
    {
        var form = request.IsWrite() ? request.Form : FormCollection.Empty;
        var picked = form["member"].ToHashSet(StringComparer.OrdinalIgnoreCase);
        var page = int.TryParse(request.Query["picking"], out var number) ? number : 1;
        var found = PagedList.OfFolded(people, person => person.Folded, form["find"], page);
        // Someone who has just been unticked stays until the next search, and with them the keyboard's focus.
        var kept = picked.Concat(request.Query.ContainsKey("ticked") ? form["kept"] : default).ToHashSet(picked.Comparer);
        return new(found, picked, kept.Count == 0 ? [] : [.. people.Where(person => kept.Contains(person.Username)).Except(found.Items)]);
    }
}
