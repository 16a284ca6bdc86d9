using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Sharing;

/// <summary>
/// Shows a message in another chat, by "Share" or by a link to it. Its text reaches people who cannot read it where it is only if the
/// sharer was warned.
/// </summary>
internal sealed partial class MessageSharing(Database database, MessageEditor messageEditor, PublicUrl publicUrl)
{
    private const int MaxLinks = 3;

    public async Task<ShareSource> Source(PersonId sharer, ChatId from, MessageId id, ChatId to) =>
        await database.Find<bool>("select true from members where person_id = @sharer and chat_id = @to", new { sharer, to })
            ? await ShareSource.Find(database, sharer, from, id, to) ?? throw Refusal.Deleted()
            : throw Refusal.NoSuchChat();

    /// <summary>Makes a draft the comment on a shared message.</summary>
    public async Task<Draft> Share(Draft comment, ChatId from, MessageId id, bool isWarned)
    {
        var source = await Source(comment.Sender, from, id, comment.Chat);
        return source.Risk == ShareRisk.None || isWarned
            ? comment with { Parts = [source.Quote(url: null), .. comment.Parts] }
            : throw Refusal.Conflict("Nothing was shared yet. Read the warning, and share it again if you are sure.");
    }

    /// <summary>Adds a quote for each link to a message that needs no warning.</summary>
    /// <param name="siteUrl">The URL at which the writer has the site open.</param>
    public async Task<Draft> WithQuotes(Draft draft, string? siteUrl) => draft with
    {
        Parts =
        [
            .. draft.Parts,
            .. (await Links(draft, siteUrl)).Where(link => link.Source.Risk == ShareRisk.None).Select(link => link.Source.Quote(link.Url)),
        ],
    };

    /// <summary>The warning for a message's links that are not quoted yet, if it is the asker's own.</summary>
    public async Task<ShareRisk> RiskOfQuoting(PersonId asker, Message message, string siteUrl) =>
        (await Unquoted(asker, message, siteUrl)).Select(link => link.Source.Risk).FirstOrDefault(risk => risk != ShareRisk.None);

    /// <summary>Whether someone other than its writer has made a message of a private chat show in another.</summary>
    public Task<bool> IsSharedOutside(Message message) => database.Find<bool>("""
        select exists (
            select from shares join messages m on m.id = message_id where source_id = @Id and is_warned and m.sender_id <> @SenderId)
        """, new { message.Id, message.SenderId });

    /// <summary>Quotes a message's links, once its writer has been warned.</summary>
    public async Task QuoteLinks(Person writer, Message shown, string siteUrl)
    {
        var links = await Unquoted(writer.Id, shown, siteUrl);
        await messageEditor.Change(writer, shown.ChatId, shown.Id, async (transaction, clock, message) =>
        {
            MessageEditor.EnsureChangeable(clock, message);
            if (message.SenderId != writer.Id)
                throw Refusal.Forbidden("Only its writer can add a quote to a message.");
            if (clock.Chat.IsReadOnly)
                await Managers.EnsureMayManage(transaction, message.ChatId, writer.Id, Chat.OnlyManagersWrite);
            foreach (var (url, source) in links.Where(link => message.ReadText().Urls.Contains(link.Url)))
                await source.Quote(url)(transaction, message.Id);
            await clock.Restamp(transaction, [message.Id]);
        });
    }

    private async Task<List<(string Url, ShareSource Source)>> Unquoted(PersonId asker, Message message, string siteUrl) =>
        asker != message.SenderId ? [] : (await Links(new(message.ChatId, asker, message.Content, Format: message.Format), siteUrl))
            .FindAll(link => !message.Shares.Any(shared => shared.Id == link.Source.Id));

    private async Task<List<(string Url, ShareSource Source)>> Links(Draft draft, string? siteUrl)
    {
        List<(string, ShareSource)> links = [];
        if (draft.Content?.Contains("/chats/") != true)
            return links;

        string?[] sites = [siteUrl, await publicUrl.Get()];
        var paths =
            from url in new MessageText(UserInput.Message(draft.Content), draft.Format).Urls
            from site in sites.OfType<string>().Distinct()
            where url.StartsWith(site, StringComparison.OrdinalIgnoreCase)
            select (Url: url, Path: MessagePath().Match(url[site.Length..]));
        foreach (var (url, path) in paths.Where(each => each.Path.Success).Take(MaxLinks))
        {
            var (chat, id) = (long.Parse(path.Groups["chat"].Value), long.Parse(path.Groups["id"].Value));
            if (await ShareSource.Find(database, draft.Sender, new(chat), new(id), draft.Chat) is { } source)
                links.Add((url, source));
        }
        return links;
    }

    // A permanent link, or what the address bar shows after following one.
    [GeneratedRegex("""
        ^/chats/(?<chat>[0-9]{1,18})
        (?: /(?:messages|threads)/(?<id>[0-9]{1,18})/? | [^#]*\#[mt](?<id>[0-9]{1,18}) )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex MessagePath();
}
