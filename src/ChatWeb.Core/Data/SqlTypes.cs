using System.Data;
using System.Text.Json;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Data;

/// <summary>Teaches Dapper the small number types, arrays, and the records that queries build as JSON.</summary>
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
        ReadFromJson<Dictionary<string, double>>();
    }

    public static void ReadFromJson<T>() => SqlMapper.AddTypeHandler(new Json<T>());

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

    private sealed class Json<T> : SqlMapper.TypeHandler<T>
    {
        public override T? Parse(object value) => JsonSerializer.Deserialize<T>((string)value, SnakeCase);

        public override void SetValue(IDbDataParameter parameter, T? value) => parameter.Value = JsonSerializer.Serialize(value, SnakeCase);
    }
}
