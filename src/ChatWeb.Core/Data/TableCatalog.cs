namespace ChatWeb.Core.Data;

/// <summary>The <see cref="TableRules"/> of all features.</summary>
internal sealed class TableCatalog(IEnumerable<TableRules> tables)
{
    /// <summary>The statements of one rule for all tables, each ending in a semicolon.</summary>
    /// <param name="ids">SQL for the ids of the messages or people.</param>
    public string Sql(Func<TableRules, RowRule?> rule, string ids) =>
        string.Concat(tables.Select(table => rule(table)?.Sql(table.Name, ids)).OfType<string>().Select(sql => $"{sql};\n"));

    /// <summary>The tables of a backup. Each comes after those that its foreign keys refer to.</summary>
    public async Task<string[]> InBackup(Transaction transaction)
    {
        var references = (await transaction.List<(string Table, string Referenced)>("""
            select t.relname::text, r.relname::text
            from pg_constraint join pg_class t on t.oid = conrelid join pg_class r on r.oid = confrelid
            where contype = 'f' and conrelid <> confrelid and pg_table_is_visible(t.oid)
            """)).ToLookup(key => key.Table, key => key.Referenced);
        int Depth(string table) => references[table].Select(Depth).DefaultIfEmpty().Max() + 1;
        return [.. tables.Where(table => table.CopiedTo != CopiedTo.Nothing).Select(table => table.Name).Distinct().OrderBy(Depth)];
    }
}
