namespace KinectWalkway.Formats.Text;

/// <summary>The layouts, models and references of the calibration folder, which the build embeds.</summary>
public static class EmbeddedFile
{
    /// <summary>Without their folder and extension.</summary>
    public static IEnumerable<string> NamesIn(Type neighbour, string folder) =>
        from name in neighbour.Assembly.GetManifestResourceNames()
        where name.StartsWith($"{folder}/", StringComparison.Ordinal)
        select Path.GetFileNameWithoutExtension(name);

    /// <param name="neighbour">Any type of the project that embeds the file.</param>
    /// <param name="name">Such as models/default.json.</param>
    /// <returns>Null if there is none of that name.</returns>
    public static string? Read(Type neighbour, string name)
    {
        using var stream = neighbour.Assembly.GetManifestResourceStream(name);
        using var reader = stream is null ? null : new StreamReader(stream);
        return reader?.ReadToEnd();
    }
}
