using ChatWeb.Core.Text;

namespace ChatWeb.Core.Slack;

/// <summary>The file names in an export, which the import and the export share.</summary>
internal static class SlackLayout
{
    public const string UploadsFolder = "__uploads/";

    // Only ChatWeb's own exports have these.
    public const string ProfilePicturesFolder = $"{UploadsFolder}people/";
    public const string EmojiFolder = $"{UploadsFolder}emoji/";
    public const string PictureExtension = ".webp";

    /// <summary>Lists the threads of comments on canvases and lists. Slack keeps each as a channel that nobody sees.</summary>
    public const string FileConversations = "file_conversations.json";

    public static readonly string[] ChatLists = ["channels.json", "groups.json", "dms.json", "mpims.json"];

    public static string UploadPath(string id, string name) => $"{UploadsFolder}{id}/{name}";

    /// <summary>Normalizes Windows backslashes, and the decomposed Unicode that macOS uses in names.</summary>
    public static string NormalizePath(string path) => UserInput.Repair(path).Replace('\\', '/').Replace('\uFFFE', '_').Normalize();
}
