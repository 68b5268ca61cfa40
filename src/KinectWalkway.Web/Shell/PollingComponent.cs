using Microsoft.AspNetCore.Components;

namespace KinectWalkway.Web.Shell;

/// <summary>A component that looks at the server's state at its own pace, so that the live path never waits for a browser.</summary>
/// <remarks>It looks again only when the browser has shown its last picture: a slow browser gets fewer pictures, not older ones.</remarks>
public abstract class PollingComponent : ComponentBase, IDisposable
{
    private readonly CancellationTokenSource _closed = new();
    private TaskCompletionSource? _shown;

    protected abstract TimeSpan Interval { get; }

    /// <summary>Cancelled when the component leaves the page.</summary>
    protected CancellationToken Closed => _closed.Token;

    [Inject]
    protected TimeProvider Time { get; set; } = null!;

    public void Dispose()
    {
        _closed.Cancel();
        GC.SuppressFinalize(this);
    }

    /// <returns>Whether there is something new to show.</returns>
    protected abstract ValueTask<bool> PollAsync();

    protected override async Task OnInitializedAsync()
    {
        await PollAsync();
        _ = KeepPollingAsync();
    }

    protected override void OnAfterRender(bool firstRender) => _shown?.TrySetResult();

    private async Task KeepPollingAsync()
    {
        try
        {
            using var timer = new PeriodicTimer(Interval, Time);
            while (await timer.WaitForNextTickAsync(Closed))
            {
                if (await PollAsync())
                {
                    _shown = new(TaskCreationOptions.RunContinuationsAsynchronously);
                    StateHasChanged();
                    await _shown.Task.WaitAsync(Closed);
                }
            }
        }
        catch (Exception error) when (!Closed.IsCancellationRequested)
        {
            await DispatchExceptionAsync(error);
        }
    }
}
