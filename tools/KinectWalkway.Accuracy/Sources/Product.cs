using KinectWalkway.Analysis;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Steps;
using KinectWalkway.Documents.Models;
using KinectWalkway.Documents.References;
using KinectWalkway.Formats.Recordings;

namespace KinectWalkway.AccuracyRun.Sources;

/// <summary>What <c>walkway analyze</c> does when it is given no choices.</summary>
internal static class Product
{
    public static DetectorModel Model { get; } = ModelFile.Load("default");

    public static List<Walk> Walks(IReadOnlyList<string> tables, WalkwayCalibration? calibration) =>
        [.. new Recording(tables, calibration, Model, rateHz: null, warn: _ => { }).Walks()];

    public static List<Walk> Walks(
        IEnumerable<PipelineInput> inputs,
        WalkwayCalibration calibration,
        MeasuredBy measuredBy
    ) =>
        [
            .. Pipeline
                .Walks(inputs, new PipelineOptions(calibration, Model))
                .Select(walk => walk with { MeasuredBy = measuredBy }),
        ];

    public static SessionAnalysis Session(IEnumerable<Walk> walks) =>
        SessionAnalysis.Of(walks.Select(walk => walk.Analyse()));

    /// <summary>On every core, and in the items' order.</summary>
    public static List<TResult> Each<T, TResult>(this IEnumerable<T> items, Func<T, TResult> work)
    {
        try
        {
            return [.. items.AsParallel().AsOrdered().Select(work)];
        }
        catch (AggregateException failed) when (failed.InnerException is BadInputException refusal)
        {
            throw refusal;
        }
    }
}
