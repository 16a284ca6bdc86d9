namespace ChatWeb.Core.Files;

internal static class StaleFiles
{
    /// <summary>Deletes matching files that are over an hour old. Another process may still be writing a newer one.</summary>
    public static void Remove(string folder, string pattern)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 };
        var files = Directory.Exists(folder) ? Directory.GetFiles(folder, pattern, options) : [];
        foreach (var file in files.Where(file => File.GetLastWriteTimeUtc(file) < DateTime.UtcNow.AddHours(-1)))
            File.Delete(file);
    }
}
