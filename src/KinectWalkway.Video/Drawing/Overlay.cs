using System.Numerics;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Video.Pictures;
using KinectWalkway.Video.Walkers;

namespace KinectWalkway.Video.Drawing;

/// <summary>Draws what was measured: the walker in colour, with a bar under a foot that is on the floor, and others in grey.</summary>
internal sealed class Overlay(VideoAnalysis analysis)
{
    /// <summary>Half the width of a line, in trunk lengths.</summary>
    private const float StrokeTrunks = 0.025f;

    private static readonly byte[] Red = [255, 70, 40];
    private static readonly byte[] Blue = [30, 140, 255];
    private static readonly byte[] White = [255, 255, 255];
    private static readonly byte[] Grey = [170, 170, 170];

    private static readonly Joint[][] LeftLimbs =
    [
        [Joint.ShoulderLeft, Joint.ElbowLeft, Joint.WristLeft],
        [Joint.HipLeft, Joint.KneeLeft, Joint.AnkleLeft],
    ];

    public void Draw(Picture picture, VideoFrame frame)
    {
        var walker = analysis.Walker?.FigureAt(frame.TimeS);
        var asFound = walker is null
            ? null
            : frame.Figures.MinBy(figure => (figure.PlacePx - walker.PlacePx)?.Length() ?? float.MaxValue);
        foreach (var other in frame.Figures.Where(figure => !ReferenceEquals(figure, asFound)))
        {
            Draw(picture, other, _ => Grey, Grey);
        }

        if (walker is null)
        {
            return;
        }

        Draw(picture, walker, ColourOf, White);
        foreach (var side in Anatomy.Sides.Where(side => IsOnFloor(side, frame.TimeS)))
        {
            var trunkPx = (float)analysis.Walker!.TrunkPx;
            var belowPx = walker[side.Ankle()] + new Vector2(0, trunkPx / 4);
            var halfPx = new Vector2(trunkPx / 6, 0);
            Line(picture, belowPx - halfPx, belowPx + halfPx, StrokeTrunks * trunkPx, ColourOf(side));
        }
    }

    private static byte[] ColourOf(Side side) => side == Side.Left ? Red : Blue;

    private static void Draw(Picture picture, Figure figure, Func<Side, byte[]> colourOf, byte[] trunkColour)
    {
        var strokePx = Math.Max(1, StrokeTrunks * figure.TrunkPx ?? 0);
        Line(picture, figure.MidHipPx, figure.MidShoulderPx, strokePx, trunkColour);
        foreach (var limb in LeftLimbs)
        {
            Line(picture, figure[limb[0]], figure[limb[0].Mirror()], strokePx, trunkColour);
            foreach (var (upper, lower) in limb.Zip(limb.Skip(1)))
            {
                Line(picture, figure[upper.Mirror()], figure[lower.Mirror()], strokePx, colourOf(Side.Right));
                Line(picture, figure[upper], figure[lower], strokePx, colourOf(Side.Left));
            }
        }
    }

    private static void Line(Picture picture, Vector2? fromPx, Vector2? toPx, float radiusPx, byte[] colour)
    {
        if (fromPx is not { } from || toPx is not { } to)
        {
            return;
        }

        var along = to - from;
        var least = Vector2.Max(Vector2.Min(from, to) - new Vector2(radiusPx), Vector2.Zero);
        var most = Vector2.Min(Vector2.Max(from, to) + new Vector2(radiusPx), picture.SizePx - Vector2.One);
        for (var y = (int)least.Y; y <= most.Y; y++)
        {
            for (var x = (int)least.X; x <= most.X; x++)
            {
                var offset = new Vector2(x, y) - from;
                var share = Math.Clamp(Vector2.Dot(offset, along) / Math.Max(along.LengthSquared(), 1), 0, 1);
                if (Vector2.Distance(offset, share * along) <= radiusPx)
                {
                    colour.CopyTo(picture[x, y]);
                }
            }
        }
    }

    private bool IsOnFloor(Side side, double timeS)
    {
        var events = analysis.Walk?.Events.Where(gaitEvent => gaitEvent.Side == side).ToList() ?? [];
        var next = events.FindIndex(gaitEvent => gaitEvent.Time.Seconds > timeS);
        return next > 0
            && events[next - 1].Kind == GaitEventKind.HeelStrike
            && events[next].Kind == GaitEventKind.ToeOff;
    }
}
