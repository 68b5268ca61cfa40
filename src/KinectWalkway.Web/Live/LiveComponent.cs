using KinectWalkway.Web.Shell;
using Microsoft.AspNetCore.Components;

namespace KinectWalkway.Web.Live;

/// <summary>A page that keeps its browser's <see cref="LiveView"/> up to date.</summary>
public abstract class LiveComponent : PollingComponent
{
    /// <summary>Every second scene: smooth enough to follow, at half the work.</summary>
    protected override TimeSpan Interval => TimeSpan.FromSeconds(1 / 15.0);

    [Inject]
    private protected LiveView View { get; set; } = null!;

    protected override ValueTask<bool> PollAsync() => new(View.Refresh());
}
