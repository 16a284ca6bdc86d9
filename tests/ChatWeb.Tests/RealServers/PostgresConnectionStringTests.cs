using Npgsql;

namespace ChatWeb.Tests.RealServers;

/// <summary>On the parser alone, so that no malformed address reaches a name lookup.</summary>
public class PostgresConnectionStringTests
{
    [Theory]
    [InlineData("postgres://u:p%40ss@db:6432/chat", "Host=db;Port=6432;Username=u;Password=p@ss;Database=chat")]
    [InlineData("postgresql://u:p@s?s#+@db/chat", "Host=db;Port=5432;Password=p@s?s#+")]
    [InlineData("postgres://db/chat?user=a@b&password=c", "Host=db;Username=a@b;Password=c")]
    [InlineData("postgres://u@%2Fvar%2FRun/chat", "Host=/var/Run;Database=chat")]
    [InlineData("postgres:///chat?host=/run/pg&port=5433", "Host=/run/pg;Port=5433")]
    [InlineData("postgres://[::1]:5433/chat", "Host=::1;Port=5433")]
    [InlineData("postgres://a:1,b,[::1]:3/chat", "Host=a:1,b:5432,[::1]:3;Target Session Attributes=read-write")]
    [InlineData("postgres://a,b/chat?target_session_attrs=primary&load_balance_hosts=random", "Target Session Attributes=primary")]
    [InlineData("postgres://db?keepalives=1&keepalives_idle=30&keepalives_count=3", "Tcp Keepalive=true;Tcp Keepalive Time=30")]
    [InlineData("postgres://db?sslmode=verify-full&gssencmode=prefer", "SSL Mode=VerifyFull;GSS Encryption Mode=Prefer")]
    [InlineData("postgres://db?sslrootcert=system&channel_binding=require", "SSL Mode=VerifyFull;Channel Binding=Require")]
    [InlineData("postgres://db?maximum_pool_size=5&options=-c%20a%3Db&pgbouncer=true", "Maximum Pool Size=5;Options=\"-c a=b\"")]
    [InlineData("host=db port=6432 user=u password=a;b dbname=chat", "Host=db;Port=6432;Password='a;b';Database=chat")]
    [InlineData(@"password = 'it\'s a=b'  host=a,b port=1,2", "Host=a:1,b:2;Password=\"it's a=b\"")]
    [InlineData("host=db hostaddr=192.0.2.1 connect_timeout=9 password=", "Host=192.0.2.1;Timeout=9")]
    [InlineData("host=db hostaddr=192.0.2.1 sslmode=verify-full", "Host=db")]
    [InlineData("host=db hostaddr='' keepalives_interval=10", "Host=db;Tcp Keepalive Time=7200;Tcp Keepalive Interval=10")]
    [InlineData("host=db require_auth=scram-sha-256,md5", "Require Auth=ScramSHA256,MD5")]
    [InlineData("Password=a b=c://d;Host=db;Port=1;SSL Mode=Require", "Host=db;Port=1;Password='a b=c://d';SSL Mode=Require")]
    [InlineData("Server=a:1,b:2;User Id=u;PgBouncer=true", "Host=a:1,b:2;Username=u;Max Auto Prepare=0")]
    public void A_string_means_what_it_means_to_psql_or_Npgsql(string setting, string expected)
    {
        var parsed = new NpgsqlConnectionStringBuilder(PostgresConnectionString.Parse(setting));

        Assert.All(new NpgsqlConnectionStringBuilder(expected), (KeyValuePair<string, object> option) =>
            Assert.Equal(option.Value, parsed[option.Key]));
    }

    [Theory]
    [InlineData("postgres://u:hunter2@db/chat?schema=public", "the option 'schema', which")]
    [InlineData("host=db password=hunter2 sslmod=require", "the option 'sslmod', which")]
    [InlineData("Host=db;Password=hunter2;Databse=chat", "the option 'databse', which")]
    [InlineData("postgres://u:hunter2@db?sslmode=hunter2", "the option 'sslmode' a value")]
    [InlineData("postgres://u:hunter2@db?pgbouncer=maybe", "the option 'pgbouncer' a value")]
    [InlineData("host=a,b password=hunter2 target_session_attrs=leader", "the option 'target_session_attrs' a value")]
    [InlineData("postgres://u:hunter2/x@db/chat", "must look like")]
    [InlineData("postgres://u:hunter2@db?sslmode", "must look like")]
    [InlineData("host=db password=hunter2 oops", "must look like")]
    [InlineData("host=db password='hunter2", "must look like")]
    [InlineData("Host=u:hunter2@db", "must look like")]
    [InlineData("host=a,b,c port=1,2 password=hunter2", "must look like")]
    [InlineData("Host=db;Username=chat Password=hunter2;Database=chat", "must look like")]
    [InlineData("user=chat password=my hunter2 host=db", "must look like")]
    [InlineData("Username=chat;Password=hunter2", "must look like")]
    [InlineData("hunter2", "must look like")]
    public void A_bad_string_is_refused_by_its_option_and_without_its_password(string setting, string reason)
    {
        var refusal = Assert.Throws<Refusal>(() => PostgresConnectionString.Parse(setting));

        Assert.Contains(reason, refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.Message);
    }
}
