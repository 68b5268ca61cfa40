using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Records.Mapping;
using KinectWalkway.Server.Live;
using KinectWalkway.Web.Live;

namespace KinectWalkway.Tests.Web.Live;

public sealed class FromWireTests
{
    private static readonly BodyOfEvidence Evidence = new(0.1, 0.7, 0.2);

    [Fact]
    public void A_walks_messages_come_back_as_the_pipeline_gave_them()
    {
        WalkwayMessage[] messages =
        [
            new WalkStarted(new(1), Direction: -1),
            new GaitEvent(new(2), Side.Right, GaitEventKind.ToeOff, Evidence, new(3)) { FollowsPrevious = true },
            new GaitEvent(new(4), Side.Left, GaitEventKind.HeelStrike, Evidence, new(5)) { IsInterpolated = true },
            new Step(new(4), Side.Left, new Vector2(2, 0.1f)) { LengthM = 0.4, TimeS = 0.5 },
            new Step(new(6), Side.Right, FootfallM: null),
            new Notice(new(7), NoticeKind.PhaseLost, ReasonCodes.PhaseLost.With(ReasonCodes.Stumble)),
            new Notice(new(8), NoticeKind.PhaseFound, ReasonCodes.PhaseFound.With("LSL")),
            new Notice(new(9), NoticeKind.SensorMoved, ReasonCodes.SensorMoved.With("k2", 12.3, "k1"), "k2"),
        ];

        Assert.All(messages, message => Assert.Equal(message, FromWire.ToMessage(message.ToSubscribeResponse())));
    }

    [Fact]
    public void A_scene_keeps_its_people_and_evidence_and_may_have_no_phase()
    {
        PersonInView[] people = [new(7, new Vector3(1, 2, 3), IsSubject: true)];
        var standing = new Scene(new(5), Subject: null, people) { Evidence = Evidence };
        var walking = standing with { Phase = GaitPhase.FirstDoubleSupport };

        var shown = FromWire.ToScene(walking.ToWire(sequence: 1));

        Assert.Equal(people, shown.People);
        Assert.Equal(walking, shown with { People = people });
        Assert.Null(FromWire.ToScene(standing.ToWire(sequence: 2)).Phase);
    }
}
