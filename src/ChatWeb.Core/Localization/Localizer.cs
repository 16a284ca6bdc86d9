using Microsoft.Extensions.Localization;

namespace ChatWeb.Core.Localization;

/// <summary>The framework's localizer, over the current language's catalogue. Views have it as <c>T</c>.</summary>
internal sealed class Localizer : IStringLocalizer
{
    public LocalizedString this[string name] => new(name, Language.Current.Catalog.Translate(name));

    public LocalizedString this[string name, params object[] arguments] => new(name, new Phrase(name, arguments).ToString());

    public IEnumerable<LocalizedString> GetAllStrings(bool includeParentCultures) =>
        Language.Current.Catalog.Entries.Select(entry => new LocalizedString(entry.English, entry.Translation));
}
