using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Pictures;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;

namespace ChatWeb.Core.Profiles;

/// <summary>Changes a person's profile and appearance settings.</summary>
internal sealed class ProfileEditor(Database database)
{
    private const int PictureSide = 256;

    public async Task SetTitleAndZone(PersonId person, string? title, string? zoneInput)
    {
        var zone = string.IsNullOrWhiteSpace(zoneInput) ? null : TimeZones.Parse(zoneInput).Id;
        const string HasQuietHours = "select quiet_from is not null from preferences where person_id = @person";
        if (zone is null && await database.Find<bool>(HasQuietHours, new { person }))
            throw Refusal.Invalid("Your quiet hours go by this time zone. Turn them off first, or choose another zone.");
        await Set(
            person,
            """
            update profiles set title = @title where person_id = @person;
            update people set time_zone = @zone, is_zone_automatic = false
            where id = @person and (@zone::text is not null or not is_zone_automatic)
            """,
            new { person, title = UserInput.Line(title, "A title"), zone });
    }

    /// <summary>Does nothing for someone who has chosen a time zone.</summary>
    public Task FollowBrowserZone(PersonId person, TimeZoneInfo zone) => database.InTransaction(async transaction =>
    {
        await transaction.Run(
            "update people set time_zone = @Id, is_zone_automatic = true where id = @person and (time_zone is null or is_zone_automatic)",
            new { person, zone.Id });
        await People.BumpRevision(transaction, [person]);
    });

    /// <param name="length">Null keeps it until it is changed.</param>
    public Task SetStatus(PersonId person, string? input, TimeSpan? length) => Set(
        person,
        "update profiles set status = @status, status_until = clock_stamp() + @length::bigint where person_id = @person",
        new { person, status = UserInput.Line(input, "A status"), length = (long?)length?.TotalMicroseconds });

    /// <param name="bytes">Null removes it.</param>
    public async Task SetPicture(PersonId person, byte[]? bytes) => await StorePicture(person, bytes is null ? null : await Shrink(bytes));

    public static async Task<SmallPicture> Shrink(byte[] bytes) =>
        await SmallPicture.Square(bytes, PictureSide) ?? throw SmallPicture.Unreadable();

    public Task StorePicture(PersonId person, SmallPicture? picture) =>
        Set(person, "update profiles set picture = @picture where person_id = @person", new { person, picture = picture?.Webp });

    public Task SetAppearance(PersonId person, string? theme, bool enterSends) => Set(
        person,
        "update people set theme = @theme, enter_sends = @enterSends where id = @person",
        new { person, theme = $"{UserInput.Choice<Theme>(theme, "'theme' must be System, Light or Dark.")}", enterSends });

    public Task HidePresence(PersonId person, bool on) =>
        Set(person, "update people set hides_presence = @on where id = @person", new { person, on });

    /// <summary>Runs SQL once the person has a row in profiles.</summary>
    public static Task Change(Transaction transaction, string sql, object values) =>
        transaction.Run($"insert into profiles (person_id) values (@person) on conflict do nothing; {sql}", values);

    private Task Set(PersonId person, string sql, object values) => database.InTransaction(async transaction =>
    {
        await Change(transaction, sql, values);
        await People.BumpRevision(transaction, [person]);
    });
}
