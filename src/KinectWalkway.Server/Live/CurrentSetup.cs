using KinectWalkway.Core;

namespace KinectWalkway.Server.Live;

/// <summary>The calibration and model that the live pipeline is using. It changes between walks, when the room is calibrated.</summary>
internal sealed class CurrentSetup(WalkwaySetup setup, ServerSettings settings)
{
    private volatile Tuple<WalkwaySetup, PipelineOptions> _current = Load(setup, settings);

    public WalkwaySetup Setup => _current.Item1;

    public PipelineOptions Options => _current.Item2;

    public void Change(WalkwaySetup next) => _current = Load(next, settings);

    private static Tuple<WalkwaySetup, PipelineOptions> Load(WalkwaySetup setup, ServerSettings settings) =>
        new(setup, setup.ToOptions() with { WaitBudgetS = settings.WaitBudgetS });
}
