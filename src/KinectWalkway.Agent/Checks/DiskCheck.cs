namespace KinectWalkway.Agent.Checks;

public static class DiskCheck
{
    /// <summary>A working day of three sensors, with room to spare.</summary>
    private const double MinFreeGB = 2;

    /// <param name="key">The setting that names the folder.</param>
    public static CheckResult Run(string folder, string key, double leastFreeGB = MinFreeGB)
    {
        folder = Path.GetFullPath(folder);
        var existing = folder;
        while (!Path.Exists(existing) && Path.GetDirectoryName(existing) is { } parent)
        {
            existing = parent;
        }

        try
        {
            var probe = Path.Combine(existing, $".doctor-{Guid.NewGuid():N}");
            File.Create(probe, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
            var freeGB = new DriveInfo(existing).AvailableFreeSpace / 1e9;
            return CheckResult.Judge(
                CheckResult.Disk,
                freeGB >= leastFreeGB,
                $"{freeGB:0.0} GB free for {folder}.",
                $"Free at least {leastFreeGB} GB, or set {key} to a folder on a larger disk."
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return CheckResult.Failed(
                CheckResult.Disk,
                $"{folder} cannot be written. Set {key} to a folder on a local disk that this user may write."
            );
        }
    }
}
