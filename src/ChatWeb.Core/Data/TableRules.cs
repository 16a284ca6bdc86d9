using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Data;

/// <summary>Which zips hold a table's rows.</summary>
internal enum CopiedTo { Nothing, Backup, BackupAndExport }

/// <summary>
/// What backup, export, erasure, retention, a merge and a deletion do with one table. Each feature registers its tables with
/// <see cref="TableRegistration.AddTables"/>. TableRulesTests fails for a table that is missing, or that lacks a rule it needs.
/// </summary>
internal sealed record TableRules(string Name, CopiedTo CopiedTo)
{
    /// <summary>Required if the table holds a message's id. It applies whenever messages become tombstones.</summary>
    public RowRule? OnMessageDeleted { get; init; }

    /// <summary>Applies before the rows of messages are removed, and must leave nothing that refers to them.</summary>
    public RowRule? OnMessageExpired { get => field ?? OnMessageDeleted; init; }

    /// <summary>Required if the table holds a chat's id and no message's. The group's messages then expire.</summary>
    public RowRule? OnGroupDeleted { get; init; }

    /// <summary>Required if the table holds a person's id.</summary>
    public RowRule? OnPersonErased { get; init; }

    /// <summary>For what a person added to chats, which goes only if they are erased with their messages.</summary>
    public RowRule? OnContentErased { get; init; }

    /// <summary>Required if the table holds a person's id. The account <c>@from</c> goes, and <c>@into</c> remains.</summary>
    public RowRule? OnPeopleMerged { get; init; }

    /// <summary>Required if the table holds a chat's id. The messages of <c>@from</c> are in <c>@into</c> by then.</summary>
    public RowRule? OnChatsMerged { get; init; }

    /// <summary>One person's own data, such as a setting. It is in backups, is not exported, and is erased with them.</summary>
    /// <param name="onMerged">Without it, the rows of an account that is merged away are deleted, as its credentials must be.</param>
    public static TableRules Personal(string name, RowRule? onMerged = null) => new(name, CopiedTo.Backup)
    {
        OnPersonErased = RowRule.Delete("person_id"),
        OnPeopleMerged = onMerged ?? RowRule.Delete("person_id"),
    };
}

/// <summary>What happens to a table's rows for some messages, people or chats.</summary>
internal abstract record RowRule
{
    public static RowRule Delete(string column) => new Statement((table, ids) => $"delete from {table} where {column} in ({ids})");

    /// <summary>For a merge.</summary>
    public static RowRule Move(string column) => new Statement((table, _) => $"update {table} set {column} = @into where {column} = @from");

    /// <summary>For a merge. Where both have a row, that of <c>@into</c> stays.</summary>
    /// <param name="key">The other columns of the table's unique key.</param>
    public static RowRule MoveUnlessPresent(string column, params string[] key) => new Statement((table, _) => $"""
        delete from {table} going using {table} staying
        where going.{column} = @from and staying.{column} = @into
            {string.Concat(key.Select(each => $" and going.{each} = staying.{each}"))};
        update {table} set {column} = @into where {column} = @from
        """);

    /// <summary>For a merge of chats, and a table that copies each message's chat_id and created.</summary>
    public static RowRule FollowMessage { get; } = new Statement((table, _) => $"""
        update {table} t set chat_id = m.chat_id, created = m.created
        from messages m where m.chat_id = @into and t.message_id = m.id and t.chat_id = @from
        """);

    /// <param name="sql">Receives a subquery for the ids, and returns a statement.</param>
    public static RowRule Run(Func<string, string> sql) => new Statement((_, ids) => sql(ids));

    /// <summary>This rule, after a statement that prepares for it.</summary>
    public RowRule After(string sql) => new Statement((table, ids) => $"{sql};\n{Sql(table, ids)}");

    /// <summary>The rows stay as they are.</summary>
    public static RowRule Keep(string reason) => new NoSql(reason);

    /// <summary>For what takes more than a statement, such as a chat's lock or an entry in the audit log.</summary>
    public static RowRule HandledBy(string code) => new NoSql(code);

    /// <param name="ids">SQL for the ids of the messages or people.</param>
    public string? Sql(string table, string ids) => (this as Statement)?.Write(table, ids);

    private sealed record Statement(Func<string, string, string> Write) : RowRule;

    private sealed record NoSql(string Explanation) : RowRule;
}

internal static class TableRegistration
{
    public static IServiceCollection AddTables(this IServiceCollection services, params TableRules[] tables) =>
        tables.Aggregate(services, (added, table) => added.AddSingleton(table));
}
