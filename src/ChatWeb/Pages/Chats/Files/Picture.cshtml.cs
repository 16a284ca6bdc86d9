using ChatWeb.Access;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Pages.Chats.Messages;

namespace ChatWeb.Pages.Chats.Files;

[AllowNonMemberReads]
internal sealed class PictureModel(Timeline timeline, ChatFiles files) : MessagePage
{
    public Message Message { get; private set; } = null!;

    public int Position { get; private set; }

    public StoredFile Shown => Message.Files[Position];

    public (FilePosition? Previous, FilePosition? Next) Around { get; private set; }

    public async Task OnGet(int n)
    {
        (Message, Position) = (await timeline.Get(Current.Chat, Id), n);
        if (Message.FileAt(n).ImageType is null)
            throw Refusal.NotFound("This file is no picture.");
        Around = await files.PicturesAround(Message, n);
    }
}
