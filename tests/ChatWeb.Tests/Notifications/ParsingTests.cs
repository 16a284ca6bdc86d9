using System.Net;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Outbound;
using ChatWeb.Core.Time;
using CsCheck;

namespace ChatWeb.Tests.Notifications;

/// <summary>Pure functions, so that no address here is ever looked up or called.</summary>
public class ParsingTests
{
    private static readonly OutboundPolicy Strict = new([]);

    [Theory]
    [InlineData(true, "1.1.1.1 9.255.255.255 11.0.0.0 100.128.0.0 172.32.0.0 223.255.255.255 ::ffff:1.1.1.1 64:ff9b::101:101 2600::1")]
    [InlineData(false, "0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 127.255.0.9 169.254.169.254 172.31.255.255 192.168.1.1 192.0.0.192")]
    [InlineData(false, "168.63.129.16 198.18.0.1 203.0.113.9 224.0.0.1 240.0.0.1 255.255.255.255")]
    [InlineData(false, ":: ::1 ::ffff:127.0.0.1 ::ffff:10.0.0.1 ::10.0.0.1 64:ff9b::a00:1 64:ff9b:1::1 2002:a00:1:: 2001::1 2001:db8::1")]
    [InlineData(false, "fc00::1 fd00:ec2::254 fe80::1%2 fec0::1 ff02::1")]
    public void Only_public_addresses_may_be_called(bool isAllowed, string addresses) =>
        Assert.All(addresses.Split(' '),
            address => Assert.Equal(isAllowed, Strict.WhyForbidden(IPAddress.Parse(address), lacksTls: false) is null));

    [Fact]
    public void An_allowed_network_may_be_called_even_without_TLS_and_no_other_may()
    {
        var policy = new OutboundPolicy([IPNetwork.Parse("10.1.0.0/16")]);
        Objection? Why(string address) => policy.WhyForbidden(IPAddress.Parse(address), lacksTls: true);

        Assert.Equal([null, null], [Why("10.1.2.3"), Why("::ffff:10.1.2.3")]);
        Assert.Equal(Objection.NotPublic, Why("10.2.0.1"));
        Assert.Equal(Objection.LacksTls, Why("1.1.1.1"));
    }

    [Theory]
    [InlineData("http://push.example/a")]
    [InlineData("https://user:password@push.example/")]
    [InlineData("https://push.example/a\r\nHost: b")]
    [InlineData("file:///etc/passwd")]
    [InlineData("/relative")]
    [InlineData("https://localhost/")]
    [InlineData("https://0x7f.1/")]
    [InlineData("https://2130706433/")]
    [InlineData("https://[::ffff:10.0.0.1]/")]
    public void An_endpoint_that_cannot_be_right_is_refused_before_any_lookup(string endpoint) =>
        Assert.StartsWith("It ", Assert.Throws<Refusal>(() => Strict.Parse(endpoint, "It")).Message);

    [Theory]
    [InlineData("smtp://u:p@mail.example", "587 StartTls")]
    [InlineData("smtp://u:p@localhost.mail.example:25/", "25 StartTls")]
    [InlineData("smtp://u:p@10.0.0.1", "587 StartTls")]
    [InlineData("smtp://mail.example", "25 StartTlsIfOffered")]
    [InlineData("smtps://u:p@mail.example", "465 Tls")]
    [InlineData("smtp://u:p@[::1]:2525", "2525 Loopback")]
    [InlineData("smtp://localhost", "25 Loopback")]
    public void A_mail_servers_address_says_how_it_is_secured(string url, string expected) =>
        Assert.Equal(expected, $"{MailSettings.Parse(url, null).Port} {MailSettings.Parse(url, null).Security}");

    [Theory]
    [InlineData("o'neil+chat@Team.Example", "o'neil+chat@team.example")]
    [InlineData("kim@bücher.example", "kim@xn--bcher-kva.example")]
    [InlineData("kim", null)]
    [InlineData("kim@", null)]
    [InlineData("Kim <kim@team.example>", null)]
    [InlineData("a@team.example, b@team.example", null)]
    [InlineData("a..b@team.example", null)]
    [InlineData("kim\n@team.example", null)]
    [InlineData("kİm@team.example", null)]
    public void An_e_mail_address_is_one_plain_address(string input, string? expected)
    {
        if (expected is null)
            Assert.Throws<Refusal>(() => EmailAddresses.Parse(input));
        else
            Assert.Equal(expected, EmailAddresses.Parse(input));
    }

    [Fact]
    public void Quiet_hours_end_at_the_first_minute_that_the_wall_clock_is_outside_them()
    {
        (string Zone, string Change)[] changes =
        [
            ("Europe/Berlin", "2026-03-29T01:00Z"), ("America/Havana", "2026-11-01T05:00Z"), ("Australia/Lord_Howe", "2026-04-04T15:00Z"),
            ("America/St_Johns", "2026-03-08T05:30Z"),
        ];
        Gen.Select(Gen.Int[0, changes.Length - 1].Select(i => changes[i]), Gen.Int[0, 1439], Gen.Int[1, 1439], Gen.Int[-900, 120])
            .ForAll(300, sample =>
        {
            var ((zone, change), start, length, offset) = sample;
            var from = TimeOnly.MinValue.AddMinutes(start);
            var quiet = new QuietHours(from, from.AddMinutes(length), TimeZones.Find(zone));
            var now = DateTimeOffset.Parse(change).AddMinutes(offset);

            var free = now;
            while (TimeOnly.FromDateTime(TimeZoneInfo.ConvertTime(free, quiet.Zone).DateTime).IsBetween(quiet.From, quiet.Until))
                free = free.AddMinutes(1);

            Assert.Equal(free, quiet.NextAllowed(Stamp.At(now)).Time);
        });
    }
}
