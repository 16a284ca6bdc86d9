using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Export;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;

namespace ChatWeb.Pages.Privacy;

[AdminsOnly]
internal sealed class PersonDataModel(People people, DataExports exports, Downloads downloads) : DataExportPage(exports, downloads)
{
    protected override Task<Person> FindSubject() => people.Get(new PersonId(RouteNumber("personId")));
}
