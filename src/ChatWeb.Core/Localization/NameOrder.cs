namespace ChatWeb.Core.Localization;

/// <summary>Sorts lists for the current language. PostgreSQL cannot, since its collation is fixed and need not know the language.</summary>
internal static class NameOrder
{
    /// <summary>Items with equal names keep their order.</summary>
    public static Task<List<T>> ByName<T>(this Task<List<T>> items, Func<T, string> name) => items.ByName(_ => 0, name);

    /// <param name="rank">What comes before the name, such as whether a group is archived.</param>
    public static async Task<List<T>> ByName<T, TRank>(this Task<List<T>> items, Func<T, TRank> rank, Func<T, string> name) =>
        [.. (await items).OrderBy(rank).ThenBy(name, Language.Current.NameOrder)];
}
