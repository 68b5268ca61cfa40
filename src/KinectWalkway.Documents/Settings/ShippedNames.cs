using KinectWalkway.Formats.Text;

namespace KinectWalkway.Documents.Settings;

/// <summary>The names of the layouts, models and references that ship, which are given in place of a file.</summary>
public static class ShippedNames
{
    public static IEnumerable<string> Layouts => EmbeddedFile.NamesIn(typeof(ShippedNames), "layouts");

    public static IEnumerable<string> Models => EmbeddedFile.NamesIn(typeof(ShippedNames), "models");

    public static IEnumerable<string> Norms => ["child", "adult"];

    /// <summary>The shipped name that a text means, or null if it is a path.</summary>
    /// <remarks>A name in other capitals is the shipped one too, unless there is a file of that very name.</remarks>
    /// <param name="folder">What a path is relative to; null for the working folder.</param>
    public static string? Match(this IEnumerable<string> names, string text, string? folder = null)
    {
        var name = names.FirstOrDefault(name => NameKey.AreSame(name, text));
        var isOwnFile = name != text && File.Exists(Path.Combine(folder ?? "", text));
        return isOwnFile ? null : name;
    }
}
