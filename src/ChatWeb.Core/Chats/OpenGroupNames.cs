using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Chats;

/// <summary>Pages refuse a name that an open group has. An import may still repeat one, and that group is shown with a number.</summary>
internal static class OpenGroupNames
{
    /// <summary>To be called once a group has got its name. It does nothing for one that is not open.</summary>
    public static async Task Claim(Transaction transaction, ChatId chat, bool mustBeFree)
    {
        await transaction.Run("select pg_advisory_xact_lock(hashtext(current_schema() || ' group names'))");
        var groups = await transaction.List<Chat>($"select {Chat.Columns} from chats c where kind = 'Open'");
        if (groups.Find(group => group.Id == chat) is not { } own)
            return;
        var name = TextFolding.Fold(own.Name);
        var namesakes = groups.FindAll(group => group.Id != chat && TextFolding.Fold(group.Name) == name);
        if (mustBeFree && namesakes is [var other, ..])
        {
            throw Refusal.Conflict(other.Archived
                ? $"An archived open group is named '{other.Name}'. Choose another name, or find that group among the open groups."
                : Phrase.Of($"There is an open group named '{other.Name}' already. Choose another name."));
        }
        await transaction.Run(
            "update chats set namesake = @number where id = @chat",
            new { chat, number = namesakes.Max(group => (int?)(group.Namesake ?? 1)) + 1 });
    }
}
