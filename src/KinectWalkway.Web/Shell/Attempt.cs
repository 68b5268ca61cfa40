using KinectWalkway.Core;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Web.Shell;

/// <summary>Runs a page's calls on the record, and keeps in plain words why the last one failed.</summary>
internal sealed class Attempt
{
    public string? Problem { get; private set; }

    /// <summary>On a thread of its own: a call may wait for the store's lock, and the live path needs the pool's threads.</summary>
    /// <returns>Whether it succeeded.</returns>
    public async Task<bool> RunAsync(Action call)
    {
        try
        {
            await Task.Factory.StartNew(call, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            Problem = null;
        }
        catch (BadInputException error)
        {
            Problem = error.Message;
        }
        catch (Exception error) when (error is SqliteException or IOException)
        {
            Problem = $"The store cannot be used. {error.Message}";
        }

        return Problem is null;
    }
}
