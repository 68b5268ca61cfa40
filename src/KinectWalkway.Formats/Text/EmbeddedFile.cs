namespace KinectWalkway.Formats.Text;

/// <summary>The layouts, models and references of the calibration folder, which the build embeds.</summary>
internal static class EmbeddedFile
{
    /// <summary>Without their folder and extension.</summary>
    public static IEnumerable<string> NamesIn(string folder) =>
        from name in typeof(EmbeddedFile).Assembly.GetManifestResourceNames()
        where name.StartsWith($"{folder}/", StringComparison.Ordinal)
        select Path.GetFileNameWithoutExtension(name);

    /// <param name="name">Such as models/default.json.</param>
    /// <returns>Null if there is none of that name.</returns>
    public static string? Read(string name)
    {
        using var stream = typeof(EmbeddedFile).Assembly.GetManifestResourceStream(name);
        using var reader = stream is null ? null : new StreamReader(stream);
        return reader?.ReadToEnd();
    }
}
