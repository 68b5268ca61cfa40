using System.Diagnostics;

namespace KinectWalkway.Benchmarks;

/// <summary>A server in a process of its own, on a free port.</summary>
internal sealed class ServerProcess(WalkwayProcess process) : IDisposable
{
    public Uri Address => new(process.Output[0].Split(' ')[^1]);

    public string Log => process.Errors;

    public double MemoryMb
    {
        get
        {
            using var running = Process.GetProcessById(process.Id);
            return running.WorkingSet64 / 1e6;
        }
    }

    public static Task<ServerProcess> WalkwayAsync(string scratch, params string[] arguments) =>
        StartAsync(new WalkwayProcess(["serve", "--data", Path.Combine(scratch, "data"), "--grpc-port", "0", "--web-port", "0", .. arguments]));

    public static Task<ServerProcess> RelayAsync(int seconds) =>
        StartAsync(new WalkwayProcess(new ProcessStartInfo("dotnet", [typeof(BareRelay).Assembly.Location, "relay", "--seconds", $"{seconds}"])));

    public void Dispose() => process.Dispose();

    private static async Task<ServerProcess> StartAsync(WalkwayProcess process)
    {
        await Wait.UntilAsync(() => process.Output.Count > 0 || (process.HasExited ? throw new IOException(process.Errors) : false));
        return new ServerProcess(process);
    }
}
