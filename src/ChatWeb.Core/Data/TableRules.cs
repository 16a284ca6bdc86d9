using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Data;

/// <summary>Which zips hold a table's rows.</summary>
internal enum CopiedTo { Nothing, Backup, BackupAndExport }

/// <summary>
/// What backup, export, erasure and the deletion of a message do with one table. Each feature registers its tables with
/// <see cref="TableRegistration.AddTables"/>. TableRulesTests fails for a table that is missing, or that lacks a rule it needs.
/// </summary>
internal sealed record TableRules(string Name, CopiedTo CopiedTo)
{
    /// <summary>Required if the table holds a message's id. It applies whenever messages become tombstones.</summary>
    public RowRule? OnMessageDeleted { get; init; }

    /// <summary>Required if the table holds a person's id.</summary>
    public RowRule? OnPersonErased { get; init; }

    /// <summary>For what a person added to chats, which goes only if they are erased with their messages.</summary>
    public RowRule? OnContentErased { get; init; }

    /// <summary>One person's own data, such as a setting. It is in backups, is not exported, and is erased with them.</summary>
    public static TableRules Personal(string name) => new(name, CopiedTo.Backup) { OnPersonErased = RowRule.Delete("person_id") };
}

/// <summary>What happens to a table's rows for some messages or people.</summary>
internal abstract record RowRule
{
    public static RowRule Delete(string column) => new DeleteRows(column);

    /// <param name="sql">Receives a subquery for the ids, and returns a statement.</param>
    public static RowRule Run(Func<string, string> sql) => new RunSql(sql);

    /// <summary>The rows stay as they are.</summary>
    public static RowRule Keep(string reason) => new NoSql(reason);

    /// <summary>For what takes more than a statement, such as a chat's lock or an entry in the audit log.</summary>
    public static RowRule HandledBy(string code) => new NoSql(code);

    /// <param name="ids">SQL for the ids of the messages or people.</param>
    public string? Sql(string table, string ids) => this switch
    {
        DeleteRows rule => $"delete from {table} where {rule.Column} in ({ids})",
        RunSql rule => rule.Statement(ids),
        _ => null,
    };

    private sealed record DeleteRows(string Column) : RowRule;

    private sealed record RunSql(Func<string, string> Statement) : RowRule;

    private sealed record NoSql(string Explanation) : RowRule;
}

internal static class TableRegistration
{
    public static IServiceCollection AddTables(this IServiceCollection services, params TableRules[] tables) =>
        tables.Aggregate(services, (added, table) => added.AddSingleton(table));
}
