using System.Text;
using ChatWeb.Core.Provisioning;

namespace ChatWeb.Tests.Provisioning;

public class UserListTests
{
    private const string Plain = "username,name,email,role\nkim,Kim Lee,kim@team.example,\ngm,\"Müller, Gaël\",gm@team.example,admin\n";

    [Theory]
    [InlineData(Plain)]
    [InlineData("\uFEFFUsername;Name;E-Mail;Role\r\nkim;Kim Lee;kim@team.example;\r\ngm;Müller, Gaël;gm@team.example;admin\r\n;;;\r\n")]
    [InlineData("sep=;\rusername;name;email;role\rkim;Kim Lee;kim@team.example\r  \rgm;Müller, Gaël;gm@team.example;admin")]
    [InlineData("role\temail address\tfull name\tuser_name\n\tkim@team.example\tKim Lee\t@kim\nadmin\tgm@team.example\tMüller, Gaël\tgm")]
    [InlineData("Staff\nExported by,Name\n\nusername , name , email , role,\nkim, \"Kim\u00A0Lee\" , kim@team.example,,\n" +
        "gm, \"Mu\u0308ller,\nGae\u0308l\0\", gm@team.example, admin,\n")]
    [InlineData("Desk,Login,First name,Last name,Mail,Role\n7,kim,Kim,Lee,kim@team.example,\n8,gm,\"Müller,\",Gaël,gm@team.example,admin")]
    public void A_table_reads_the_same_however_a_spreadsheet_saved_it(string text) => Assert.Equal(
        [("kim", "Kim Lee", "kim@team.example", null, null), ("gm", "Müller, Gaël", "gm@team.example", "admin", null)],
        UserList.Parse(text).Rows.Select(row => (row.Username, row.Name, row.Email, row.Role, row.Problem)));

    [Theory]
    [InlineData("a@x.example\nb@x.example", "|a@x.example |b@x.example")]
    [InlineData("a@x.example, b@x.example; c@x.example d@x.example,", "|a@x.example |b@x.example |c@x.example |d@x.example")]
    [InlineData("Lee, Kim <a@x.example>; \"Park, Bo\" <b@x.example>, <c@x.example>",
        "Lee, Kim|a@x.example Park, Bo|b@x.example |c@x.example")]
    [InlineData("a@x.example, Bo Park <b@x.example>", "|a@x.example Bo Park|b@x.example")]
    [InlineData("\"a@x.example\"\n\n", "|a@x.example")]
    public void Pasted_addresses_need_no_header(string text, string expected) =>
        Assert.Equal(expected, string.Join(' ', UserList.Parse(text).Rows.Select(row => $"{row.Name}|{row.Email}{row.Problem}")));

    [Theory]
    [InlineData("name,email\n\nLee, Kim,kim@x.example", 3, "more cells than the header")]
    [InlineData("email,name\nkim@x.example,\"Kim\nbo@x.example,Bo", 2, "never closed")]
    [InlineData("kim,Kim Lee,kim@x.example", 1, "needs a header row")]
    public void A_row_whose_cells_cannot_be_told_apart_is_named(string text, int number, string words)
    {
        var row = UserList.Parse(text).Rows.Single();

        Assert.Equal(number, row.Number);
        Assert.Contains(words, row.Problem?.English);
    }

    [Fact]
    public async Task Excels_Unicode_text_is_read()
    {
        using var file = new MemoryStream([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Plain)]);

        Assert.Equal(Plain, await UserList.ReadText(file, default));
    }

    [Fact]
    public async Task What_is_no_list_is_refused_with_its_cause()
    {
        static async Task<string> Why(byte[] bytes) => (await Assert.ThrowsAsync<Refusal>(
            async () => UserList.Parse(await UserList.ReadText(new MemoryStream(bytes), default)))).Message;

        Assert.Contains("CSV UTF-8", await Why([(byte)'P', (byte)'K', 3, 4, 0]));
        Assert.Contains("nobody in it", await Why([.. "email\n,,\n"u8]));
        Assert.Contains("mean the same", await Why([.. "email,mail\na,b"u8]));
        Assert.Contains("at most", await Why(new byte[(UserList.MaxKilobytes << 10) + 1]));
        Assert.Contains("at most", await Why(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("a@x ", UserList.MaxRows + 1)))));
    }
}
