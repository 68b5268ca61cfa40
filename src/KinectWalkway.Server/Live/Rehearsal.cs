using Google.Protobuf;
using KinectWalkway.Core;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Steps;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Records.Mapping;

namespace KinectWalkway.Server.Live;

/// <summary>Runs the live path's code once, so that loading and compiling it does not delay the first walker's events.</summary>
public static class Rehearsal
{
    /// <summary>Nothing is published or stored.</summary>
    /// <param name="frames">Of a whole walk.</param>
    public static void Run(IEnumerable<SensorFrame> frames, PipelineOptions options)
    {
        foreach (var message in Pipeline.Messages(frames, options))
        {
            IMessage wire = message switch
            {
                Scene scene => scene.ToWire(sequence: 0),
                WalkEnded ended => ended.Walk.ToWire(),
                _ => message.ToSubscribeResponse(),
            };
            CheckedRecord.Wrap(wire.ToByteArray());
        }
    }
}
