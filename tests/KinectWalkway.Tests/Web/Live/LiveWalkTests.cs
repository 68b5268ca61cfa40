using System.Numerics;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Records;
using KinectWalkway.Server.Publishing;
using KinectWalkway.Web.Live;

namespace KinectWalkway.Tests.Web.Live;

public sealed class LiveWalkTests
{
    private readonly LiveWalk _walk = new("w1", new WalkStarted(default, Direction: 1));

    [Fact]
    public void No_phase_is_drawn_across_a_gap_in_tracking()
    {
        _walk.Add(Event(100, Side.Left, GaitEventKind.HeelStrike, follows: false), null);
        _walk.Add(Event(200, Side.Right, GaitEventKind.ToeOff, follows: true), null);
        _walk.Add(Event(900, Side.Right, GaitEventKind.HeelStrike, follows: false), null);

        Assert.Equal(
            [
                new PhaseSpan(GaitPhase.FirstDoubleSupport, new(100), new(200)),
                new PhaseSpan(GaitPhase.SecondDoubleSupport, new(900), new(950)),
            ],
            _walk.Phases(new Scene(new(950), Subject: null, People: []) { Phase = GaitPhase.SecondDoubleSupport })
        );
    }

    [Fact]
    public void A_foot_is_drawn_as_it_lands_and_gets_its_length_later()
    {
        var pose = default(Pose);
        pose[Joint.AnkleLeft] = new JointEstimate(new Vector3(2), 1);
        var subject = new FusedFrame(new(200_000), pose);

        _walk.Add(Event(100_000, Side.Left, GaitEventKind.HeelStrike, follows: false), subject);
        Assert.Equal((2f, null), _walk.Footprints.Select(print => (print.XM, print.LengthM)).Single());

        _walk.Add(new Step(new(100_000), Side.Left, new Vector2(2.1f, 0)) { LengthM = 0.4 }, subject);
        Assert.Equal((2.1f, 0.4), _walk.Footprints.Select(print => (print.XM, print.LengthM)).Single());
    }

    [Fact]
    public void Speed_waits_for_two_strides_and_symmetry_for_four_and_an_unusable_walk_keeps_none()
    {
        var left = new Step(default, Side.Left, null) { LengthM = 0.3, TimeS = 0.5 };
        var right = new Step(default, Side.Right, null) { LengthM = 0.5, TimeS = 0.5 };
        for (var steps = 0; steps < 8; steps++)
        {
            Assert.Equal(steps >= 4, _walk.Figures.Pace.SpeedMPerS is not null);
            Assert.Null(_walk.Figures.StepLengthM.SymmetryPct);
            _walk.Add(steps % 2 == 0 ? left : right, null);
        }

        Assert.Equal(0.8, _walk.Figures.Pace.SpeedMPerS!.Value, 6);
        Assert.Equal(120, _walk.Figures.Pace.CadencePerMin!.Value, 6);
        Assert.Equal(50, _walk.Figures.StepLengthM.SymmetryPct!.Value, 6);

        var unusable = new WalkOutline(
            default,
            default,
            1,
            new(0.8, 120, 8, null, null, null),
            new(Quality.Unusable, [])
        );
        _walk.Summarise(WalkOutcome.Of(unusable, ""));
        Assert.Equal(WalkFigures.None, _walk.Figures);
    }

    private static GaitEvent Event(long timeUs, Side side, GaitEventKind kind, bool follows) =>
        new(new(timeUs), side, kind, BodyOfEvidence.Ignorance, new(timeUs)) { FollowsPrevious = follows };
}
