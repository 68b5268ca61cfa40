using System.Reactive.Subjects;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Core;

/// <summary>From sensor frames to walks. It is driven by frame time alone and runs on the caller's thread.</summary>
internal static class Pipeline
{
    public static IObservable<WalkwayMessage> Run(IObservable<PipelineInput> inputs, PipelineOptions options) => inputs
        .Fuse(options)
        .DetectGait(options.Model)
        .MeasureWalks(options.Calibration);

    /// <summary>The messages of recorded inputs, made as they are asked for.</summary>
    public static IEnumerable<WalkwayMessage> Messages(IEnumerable<PipelineInput> inputs, PipelineOptions options)
    {
        var ready = new Queue<WalkwayMessage>();
        using var source = new Subject<PipelineInput>();
        using var subscription = Run(source, options).Subscribe(ready.Enqueue);
        using var reader = inputs.GetEnumerator();
        for (var more = true; more;)
        {
            more = reader.MoveNext();
            if (more)
            {
                source.OnNext(reader.Current);
            }
            else
            {
                source.OnCompleted();
            }

            while (ready.TryDequeue(out var message))
            {
                yield return message;
            }
        }
    }

    public static IEnumerable<Walk> Walks(IEnumerable<PipelineInput> inputs, PipelineOptions options, Action<Notice>? onNotice = null)
    {
        foreach (var message in Messages(inputs, options))
        {
            if (message is WalkEnded ended)
            {
                yield return ended.Walk;
            }
            else if (message is Notice notice)
            {
                onNotice?.Invoke(notice);
            }
        }
    }
}
