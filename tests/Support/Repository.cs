namespace KinectWalkway.Tests.Support;

/// <summary>Places in and beside the checkout.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The public recordings, which are other people's data and so are kept beside the checkout.</summary>
    public static string Recordings { get; } = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data"));

    public static string Recording(string relativePath) => Path.Combine(Recordings, relativePath);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "KinectWalkway.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
