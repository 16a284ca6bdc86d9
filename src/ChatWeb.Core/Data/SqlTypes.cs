using System.Data;
using System.Text.Json;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Data;

/// <summary>Teaches Dapper the small number types, arrays, phrases, and the records that queries build as JSON.</summary>
internal static class SqlTypes
{
    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public static void Register()
    {
        DefaultTypeMap.MatchNamesWithUnderscores = true;
        SqlMapper.AddTypeHandler(new Number<Stamp>());
        SqlMapper.AddTypeHandler(new Number<ChatId>());
        SqlMapper.AddTypeHandler(new Number<PersonId>());
        SqlMapper.AddTypeHandler(new Number<MessageId>());
        SqlMapper.AddTypeHandler(new Items<long>());
        SqlMapper.AddTypeHandler(new Items<string>());
        SqlMapper.AddTypeHandler(new Phrases());
        ReadFromJson<Dictionary<string, double>>();
        ReadFromJson<Dictionary<string, string>>();
    }

    public static void ReadFromJson<T>() => SqlMapper.AddTypeHandler(new Json<T>(text => JsonSerializer.Deserialize<T>(text, SnakeCase)));

    public static void ReadFromJson<T>(Func<JsonElement, T> read) =>
        SqlMapper.AddTypeHandler(new Json<T>(text => read(JsonElement.Parse(text))));

    public static string ToJson<T>(T value) => JsonSerializer.Serialize(value, SnakeCase);

    public static T? FromJson<T>(JsonElement json) => json.Deserialize<T>(SnakeCase);

    private sealed class Number<T> : SqlMapper.TypeHandler<T> where T : struct, ITypedNumber<T>
    {
        public override T Parse(object value) => T.From((long)value);

        public override void SetValue(IDbDataParameter parameter, T value) => parameter.Value = value.Value;
    }

    // Npgsql names the type of every array column Array, which fits no constructor.
    private sealed class Items<T> : SqlMapper.TypeHandler<T[]>
    {
        public override T[] Parse(object value) => (T[])value;

        public override void SetValue(IDbDataParameter parameter, T[]? value) => parameter.Value = value;
    }

    private sealed class Phrases : SqlMapper.TypeHandler<Phrase>
    {
        public override Phrase Parse(object value) => PhraseConverter.FromColumn((string)value);

        public override void SetValue(IDbDataParameter parameter, Phrase? value) =>
            (parameter.DbType, parameter.Value) = (DbType.String, value is null ? DBNull.Value : PhraseConverter.ToColumn(value));
    }

    private sealed class Json<T>(Func<string, T?> parse) : SqlMapper.TypeHandler<T>
    {
        public override T? Parse(object value) => parse((string)value);

        public override void SetValue(IDbDataParameter parameter, T? value) => parameter.Value = JsonSerializer.Serialize(value, SnakeCase);
    }
}
