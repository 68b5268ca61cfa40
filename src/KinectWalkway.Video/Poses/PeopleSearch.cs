using KinectWalkway.Video.Keypoints;
using KinectWalkway.Video.Networks;
using KinectWalkway.Video.Pictures;

namespace KinectWalkway.Video.Poses;

/// <summary>Finds everybody in a whole picture, roughly, with MoveNet MultiPose.</summary>
internal sealed class PeopleSearch(TensorFlowGraph graph) : IDisposable
{
    /// <summary>At this size it still finds somebody who fills a tenth of the longer side.</summary>
    private const int LongerSidePx = 512;

    /// <summary>The network halves the picture five times.</summary>
    private const int SideStepPx = 32;

    private const float MinCentreHeat = 0.1f;
    private const float MinConfidence = 0.25f;
    private const int MaxCentres = 12;

    private readonly Dictionary<(int Width, int Height), PoseNetwork> _networks = [];

    /// <summary>The clearest first. One person may stand twice in the list.</summary>
    public List<CocoPose> Find(Picture picture)
    {
        var spanPx = Math.Max(picture.WidthPx, picture.HeightPx);
        int Side(int px) => SideStepPx * (int)Math.Ceiling((double)px * LongerSidePx / spanPx / SideStepPx);
        var size = (Width: Side(picture.WidthPx), Height: Side(picture.HeightPx));
        if (!_networks.TryGetValue(size, out var network))
        {
            network = new PoseNetwork(graph, size.Width, size.Height);
            _networks[size] = network;
        }

        var maps = network.Look(picture, picture.SizePx / 2, spanPx);
        return [.. maps.People(MinCentreHeat).Take(MaxCentres).Where(pose => pose.Confidence() >= MinConfidence)];
    }

    public void Dispose()
    {
        foreach (var network in _networks.Values)
        {
            network.Dispose();
        }
    }
}
