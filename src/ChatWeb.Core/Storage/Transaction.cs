namespace ChatWeb.Core.Storage;

/// <summary>Statements that commit together, in the order given, and the news to announce once they have.</summary>
internal sealed class Transaction(NpgsqlConnection connection)
{
    private readonly List<(string Sql, Array[] Values)> queued = [];

    public HashSet<News> News { get; } = [];

    public async Task<List<T>> List<T>(string sql, object? values = null) => (await (await Connection()).QueryAsync<T>(sql, values)).AsList();

    public async Task<T?> Find<T>(string sql, object? values = null) => await (await Connection()).QueryFirstOrDefaultAsync<T>(sql, values);

    public async Task<int> Run(string sql, object? values = null) => await (await Connection()).ExecuteAsync(sql, values);

    /// <summary>Several statements in one round trip.</summary>
    public async Task<SqlMapper.GridReader> Several(string sql, object values) => await (await Connection()).QueryMultipleAsync(sql, values);

    /// <summary>Holds back a statement with no result. If nothing else follows, it shares a round trip with the commit.</summary>
    /// <param name="values">For $1, $2 and so on.</param>
    public void Queue(string sql, params Array[] values) => queued.Add((sql, values));

    public async Task Commit()
    {
        Queue("commit");
        await Connection();
    }

    /// <summary>The connection, once all that was queued has run.</summary>
    public async ValueTask<NpgsqlConnection> Connection()
    {
        if (queued.Count == 0)
            return connection;

        await using var batch = connection.CreateBatch();
        foreach (var (sql, values) in queued)
        {
            batch.BatchCommands.Add(new(sql));
            batch.BatchCommands[^1].Parameters.AddRange(Array.ConvertAll(values, value => new NpgsqlParameter { Value = value }));
        }
        queued.Clear();
        await batch.ExecuteNonQueryAsync();
        return connection;
    }
}
