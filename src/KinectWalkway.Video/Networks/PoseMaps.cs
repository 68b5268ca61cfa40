using System.Numerics;
using KinectWalkway.Video.Keypoints;
using KinectWalkway.Video.Pictures;

namespace KinectWalkway.Video.Networks;

/// <summary>What MoveNet's heads make of a window of a picture.</summary>
/// <remarks>
/// They are maps with a cell for every four pixels. One marks people's centres. From a centre's cell, a second points
/// roughly at each joint. The third is a heat map of each joint, and the fourth places a joint within its cell.
/// </remarks>
internal sealed class PoseMaps
{
    public static readonly string[] Heads = ["center", "kpt_regress", "kpt_heatmap", "kpt_offset"];

    private const int CellPx = 4;

    /// <summary>A cell's heat is divided by this plus its distance in cells from where the peak is expected.</summary>
    private const float NearCells = 1.8f;

    private readonly Planes _centres;
    private readonly Planes _pointers;
    private readonly Planes _heat;
    private readonly Planes _offsets;
    private readonly Window _window;

    /// <param name="maps">In the order of <see cref="Heads"/>.</param>
    public PoseMaps(Planes[] maps, Window window)
    {
        _centres = maps[0];
        _pointers = maps[1];
        _heat = maps[2];
        _offsets = maps[3];
        _window = window;
        _centres.ApplySigmoid();
        _heat.ApplySigmoid();
    }

    /// <summary>The person whose centre is clearest and nearest to a place in the picture.</summary>
    public CocoPose PersonNear(Vector2 centrePx) =>
        PersonAt(_centres.PeakNear(0, _window.FromPicture(centrePx) / CellPx, NearCells));

    /// <summary>The clearest first.</summary>
    public IEnumerable<CocoPose> People(float leastHeat) => _centres.Peaks(0, leastHeat).Select(PersonAt);

    /// <summary>The maps have y before x.</summary>
    private static Vector2 Beyond(Cell cell, Planes map, int joint) =>
        cell.Place + new Vector2(map[(2 * joint) + 1, cell], map[2 * joint, cell]);

    private CocoPose PersonAt(Cell centre)
    {
        var points = new Keypoint[CocoPose.PointCount];
        for (var joint = 0; joint < points.Length; joint++)
        {
            var cell = _heat.PeakNear(joint, Beyond(centre, _pointers, joint), NearCells);
            points[joint] = new Keypoint(_window.ToPicture(CellPx * Beyond(cell, _offsets, joint)), _heat[joint, cell]);
        }

        return new CocoPose(points);
    }
}
