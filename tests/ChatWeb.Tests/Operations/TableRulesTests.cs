namespace ChatWeb.Tests.Operations;

/// <summary>A new table fails here until its feature says what backup, export, erasure, merging and deletion do with it.</summary>
public class TableRulesTests : SiteTest
{
    private ILookup<string, TableRules> Rules => Get<IEnumerable<TableRules>>().ToLookup(table => table.Name);

    [Fact]
    public async Task Every_table_is_registered() => Assert.Equal(
        (await Get<Database>().List<string>("select tablename::text from pg_tables where schemaname = 'public'")).Order(),
        Rules.Select(table => table.Key).Order());

    [Fact]
    public void A_backup_leaves_out_only_temporary_data() => Assert.Equal(
        [
            "backup_state", "bot_event_log", "bot_uploads", "cache_counts", "cache_traces", "challenges", "command_answers", "command_runs", "contacts_version",
            "data_exports", "discarded_files", "follow_up_cursors", "import_runs", "job_failures", "jobs", "last_seen", "ldap_sync", "nodes",
            "replaced_emails", "retention_runs", "schemaversions", "sign_in_attempts", "submitted_forms", "this_installation",
        ],
        Rules.Where(table => table.Any(rules => rules.CopiedTo == CopiedTo.Nothing)).Select(table => table.Key)
            .Order(StringComparer.Ordinal));

    [Fact]
    public async Task Every_table_with_a_persons_id_has_rules_for_erasure_and_merging() => Assert.All(
        await TablesReferringTo("people", "^(person|sender|actor|subject|bot|author|owner|creator|user)_id$|_by$"),
        table => Assert.Contains(Rules[table], rules => rules is { OnPersonErased: not null, OnPeopleMerged: not null }));

    [Fact]
    public async Task Every_table_with_a_chats_id_has_a_rule_for_merging() => Assert.All(
        await TablesReferringTo("chats", "chat_id$"),
        table => Assert.Contains(Rules[table], rules => rules.OnChatsMerged is not null));

    [Fact]
    public async Task Every_table_with_a_messages_id_has_a_rule_for_deletion() => Assert.All(
        await TablesReferringTo("messages", "(message|thread)_id$|^reply_to$"),
        table => Assert.Contains(Rules[table], rules => rules.OnMessageDeleted is not null));

    [Fact]
    public async Task Every_table_with_a_messages_id_has_a_statement_for_expiry() => Assert.All(
        await TablesReferringTo("messages", "(message|thread)_id$|^reply_to$"),
        table => Assert.Contains(Rules[table], rules => rules.OnMessageExpired?.Sql(table, "0") is not null));

    [Fact]
    public async Task Every_table_with_a_chats_id_has_a_rule_for_deleting_a_group_unless_its_rows_go_with_their_messages() => Assert.All(
        (await TablesReferringTo("chats", "chat_id$")).Except(await TablesReferringTo("messages", "^message_id$"))
            .Concat(["scheduled", "group_links"]).Except(["messages"]),
        table => Assert.Contains(Rules[table], rules => rules.OnGroupDeleted is not null));

    [Fact]
    public void Every_part_whose_table_is_exported_says_how() => Assert.All(
        Get<IEnumerable<MessagePart>>(),
        part => Assert.Equal(part.Table.CopiedTo == CopiedTo.BackupAndExport, part.Export is not null));

    // Some tables have no foreign keys, so a column's name counts too.
    private async Task<List<string>> TablesReferringTo(string target, string columnPattern)
    {
        var tables = await Get<Database>().List<string>("""
            select conrelid::regclass::text from pg_constraint where confrelid = @target::regclass
            union select table_name::text from information_schema.columns join pg_tables on (schemaname, tablename) = (table_schema, table_name)
            where table_schema = 'public' and data_type = 'bigint' and column_name ~ @columnPattern
            """, new { target, columnPattern });
        Assert.NotEmpty(tables);
        return tables;
    }
}
