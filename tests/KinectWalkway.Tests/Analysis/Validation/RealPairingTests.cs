using System.Numerics;
using KinectWalkway.Analysis.Validation;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Formats.Validation;
using Xunit.Abstractions;

namespace KinectWalkway.Tests.Analysis.Validation;

/// <summary>Laboratory walks against themselves with a depth camera's noise. These print the counts of docs/validation.md.</summary>
public sealed class RealPairingTests(ITestOutputHelper output) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private static List<string> Trials => [.. Directory.GetDirectories(Repository.Recording("labelled")).Order()];

    public void Dispose() => _folder.Dispose();

    [RecordingsFact]
    public void Planted_lags_and_turns_are_recovered()
    {
        var random = new Random(1);
        var errors = new List<(double LagS, double TurnDeg)>();
        foreach (var trial in Trials)
        {
            var lagS = 200 * (random.NextDouble() - 0.5);
            var turnDeg = 360 * (random.NextDouble() - 0.5);
            var pairing = new Pairing(Read($"{trial}/noisy.csv"), Planted(trial, lagS, turnDeg), offsetS: null);
            errors.AddRange(
                pairing.Pairs.Select(pair =>
                    (Math.Abs(pair.LagS - lagS), Math.Abs(Math.IEEERemainder(pair.TurnDeg!.Value - turnDeg, 360)))
                )
            );
        }

        output.WriteLine(
            $"{errors.Count} of {Trials.Count} paired; worst {errors.Max(error => error.LagS):0.000} s and {errors.Max(error => error.TurnDeg):0.0}°"
        );
        Assert.InRange(errors.Count, 0.7 * Trials.Count, Trials.Count);

        // Half a frame of a depth camera, and what 15 mm of noise is over a stride.
        Assert.All(errors, error => Assert.True(error is { LagS: < 0.017, TurnDeg: < 2 }, $"{error}"));
    }

    [RecordingsFact]
    public void Two_different_walks_are_seldom_taken_for_one()
    {
        var walks = Trials.ConvertAll(trial =>
            (Person: trial[..^4], Ours: Read($"{trial}/noisy.csv"), Theirs: Read($"{trial}/lab.csv"))
        );
        var outcomes = (
            from one in walks
            from other in walks
            where one != other
            select (
                IsOnePerson: one.Person == other.Person,
                IsPaired: new Pairing(one.Ours, other.Theirs, null).Pairs.Count > 0
            )
        ).ToLookup(outcome => outcome.IsOnePerson, outcome => outcome.IsPaired);

        foreach (var kind in outcomes)
        {
            output.WriteLine($"One person: {kind.Key}. Paired {kind.Count(paired => paired)} of {kind.Count()}");
            Assert.InRange(kind.Count(paired => paired), 0, 0.05 * kind.Count());
        }
    }

    [RecordingsFact]
    public void A_whole_study_is_paired_rightly_and_shows_planted_biases()
    {
        const double EventsLateS = 0.03;
        const float Scale = 1.03f;
        const float RightAnkleAheadM = 0.02f;
        var study = Trials.FindAll(trial => trial.Contains("basel"));
        var ours = study.SelectMany(trial => Read($"{trial}/noisy.csv")).ToList();
        List<ComparedWalk> References(bool isBiased) =>
            [
                .. study.SelectMany(
                    (trial, i) =>
                    {
                        var labels = LabelFile
                            .Read($"{trial}/events.csv")
                            .Select(label =>
                                label with
                                {
                                    Time = label.Time.PlusSeconds((isBiased ? EventsLateS : 0) - i),
                                }
                            );
                        var walks = Planted(
                            trial,
                            lagS: i,
                            turnDeg: 40 * i,
                            isBiased ? Scale : 1,
                            isBiased ? RightAnkleAheadM : 0
                        );
                        return walks.Select(walk => walk.WithEvents(labels) with { Name = trial });
                    }
                ),
            ];

        var plain = new SystemValidation(new Pairing(ours, References(isBiased: false), null));
        var biased = new SystemValidation(new Pairing(ours, References(isBiased: true), null));

        double Bias(SystemValidation validation, string key, Side? side) =>
            validation
                .Agreements.Single(one => one.Key == key)
                .Values.Where(value => side is null || value.Side == side)
                .Average(value => value.Difference);
        double Shift(string key, Side? side = null) => Bias(biased, key, side) - Bias(plain, key, side);
        var strideM = plain
            .Agreements.Single(one => one.Key == "stride_length_m")
            .Values.Average(value => value.Theirs);
        output.WriteLine(
            $"Biased: {biased.Pairing.Pairs.Count} pairs, strike {Shift("heel_strike_s"):0.0000}, stride {Shift("stride_length_m"):0.0000} of {strideM:0.00}, sides {Shift("step_length_m", Side.Left) - Shift("step_length_m", Side.Right):0.0000}"
        );
        Assert.All(plain.Pairing.Pairs.Concat(biased.Pairing.Pairs), pair =>
            Assert.StartsWith(pair.Theirs.Name, pair.Ours.Name)
        );
        Assert.InRange(biased.Pairing.Pairs.Count, 0.6 * study.Count, study.Count);
        Assert.Equal(-EventsLateS, Shift("heel_strike_s"), 0.003);
        Assert.Equal((1 - Scale) * strideM, Shift("stride_length_m"), 0.003);
        Assert.Equal(
            2 * Scale * RightAnkleAheadM,
            Shift("step_length_m", Side.Left) - Shift("step_length_m", Side.Right),
            0.005
        );
    }

    private static List<ComparedWalk> Read(string path) =>
        LaboratoryFile.WalksOf(new Recording([path], null, Walking.Model, null, _ => { }), _ => { });

    /// <summary>The laboratory's table, such that this lag and this turn lead from it to ours.</summary>
    private List<ComparedWalk> Planted(
        string trial,
        double lagS,
        double turnDeg,
        float scale = 1,
        float rightAheadM = 0
    )
    {
        var (sine, cosine) = MathF.SinCos(float.DegreesToRadians((float)turnDeg));
        var turn = new RigidTransform(
            scale * new Vector3(cosine, 0, -sine),
            scale * Vector3.UnitY,
            scale * new Vector3(sine, 0, cosine),
            new Vector3(3, 0, -2)
        );
        Body WithRightAhead(Body body)
        {
            var skeleton = body.Skeleton;
            skeleton[Joint.AnkleRight] = skeleton[Joint.AnkleRight] with
            {
                PositionM = skeleton[Joint.AnkleRight].PositionM + (rightAheadM * Vector3.UnitX),
            };
            return new Body(body.Id, skeleton);
        }

        var frames = SkeletonFile
            .Read($"{trial}/lab.csv")
            .Select(frame =>
                new SensorFrame("lab", frame.Time.PlusSeconds(-lagS), [.. frame.Bodies.Select(WithRightAhead)]).Moved(
                    turn
                )
            );
        SkeletonTableWriter.Write(_folder["lab.csv"], [.. frames]);
        return Read(_folder["lab.csv"]);
    }
}
