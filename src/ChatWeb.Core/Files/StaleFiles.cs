namespace ChatWeb.Core.Files;

internal static class StaleFiles
{
    /// <summary>Removes the matching files that nobody has written to for an hour. Another process may be at work on a newer one.</summary>
    public static void Remove(string folder, string pattern)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 };
        var files = Directory.Exists(folder) ? Directory.GetFiles(folder, pattern, options) : [];
        foreach (var file in files.Where(file => File.GetLastWriteTimeUtc(file) < DateTime.UtcNow.AddHours(-1)))
            File.Delete(file);
    }
}
