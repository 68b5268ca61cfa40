using System.Collections;
using System.CommandLine;
using System.Text;
using KinectWalkway.Agent.Settings;
using KinectWalkway.Agent.Spooling;
using KinectWalkway.Agent.Uplink;
using KinectWalkway.Analysis.Validation;
using KinectWalkway.Cli;
using KinectWalkway.Cli.Settings;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.Models;
using KinectWalkway.Documents.References;
using KinectWalkway.Documents.Results;
using KinectWalkway.Documents.Studies;
using KinectWalkway.Documents.Trials;
using KinectWalkway.Formats.Angles;
using KinectWalkway.Formats.C3d;
using KinectWalkway.Formats.Cohorts;
using KinectWalkway.Formats.Exports;
using KinectWalkway.Formats.MarkerLabs;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Formats.Validation;
using KinectWalkway.Records;
using KinectWalkway.Records.Recovery;
using KinectWalkway.Server;
using KinectWalkway.Server.Access;
using KinectWalkway.Server.Publishing;
using KinectWalkway.Tests.Support;
using KinectWalkway.Video.Keypoints;
using KinectWalkway.Video.Walkers;

namespace KinectWalkway.Fuzz;

/// <summary>Every reader of the product, each with a file that its own writer made where it has one.</summary>
internal sealed class Targets(string folder)
{
    private const double RateHz = 30;
    private const string Events = "time_s,side,event\n0.21,L,HS\n0.33,R,TO\n0.75,R,HS\n0.87,L,TO\n1.29,L,HS\n";
    private const string Study =
        "participant,group,sex,age,speed\nA,cp,f,6,0.8\nB,cp,m,7,0.9\nC,cp,f,9,0.7\nD,td,m,6,1.1\nE,td,f,8,1.2\nF,td,m,9,1.3\n";

    private static readonly DetectorModel Model = ModelFile.Load("default");
    private static readonly SampledWalk Sampled = new(SampleWalk.Walk, "w1", "P1");

    public List<Target> All() => [.. Recordings(), .. Tables(), .. Documents(), .. Keypoints(), .. Logs()];

    private static void Ignore(string warning) { }

    private static Target OfText(string name, string fileName, string text, Action<string> read) =>
        new(name, fileName, Encoding.UTF8.GetBytes(text), read);

    private static void Analyse(
        string path,
        double? rateHz = null,
        MarkerMap? markers = null,
        bool isOnTreadmill = false
    )
    {
        foreach (var walk in new Recording([path], null, Model, rateHz, Ignore, markers, isOnTreadmill).Walks())
        {
            WalkJson.ToJson(walk);
        }
    }

    private static void Detect(WalkwayCalibration calibration, DetectorModel model) =>
        _ = Pipeline.Walks(SampleWalk.Frames, new PipelineOptions(calibration, model)).Count();

    private static void RunVerb(params string[] arguments) =>
        Verbs
            .For(arguments)
            .Parse(arguments)
            .Invoke(
                new InvocationConfiguration
                {
                    Output = TextWriter.Null,
                    Error = TextWriter.Null,
                    EnableDefaultExceptionHandler = false,
                }
            );

    private static void Validate(string path)
    {
        var theirs = LaboratoryFile.Read(
            path,
            () => new Recording([path], null, Model, null, Ignore),
            null,
            null,
            Ignore
        );
        ValidationJson.Of(
            new SystemValidation(new Pairing([ComparedWalk.Of("ours", SampleWalk.Walk)], theirs, offsetS: 0))
        );
    }

    private static void AnalyseVideo(List<VideoFrame> frames) => VideoAnalysis.Of(frames, RateHz, Model, null);

    private static string FolderOf(string path) => Path.GetDirectoryName(path)!;

    private Target OfFile(string name, string fileName, Action<string> write, Action<string> read)
    {
        var path = Path.Combine(folder, name, fileName);
        Directory.CreateDirectory(FolderOf(path));
        write(path);
        return new Target(name, fileName, File.ReadAllBytes(path), read);
    }

    private IEnumerable<Target> Recordings()
    {
        yield return OfFile(
            "skeleton-table",
            "lab.csv",
            path => SkeletonTableWriter.Write(path, SampleWalk.Frames),
            path => Analyse(path)
        );
        yield return OfFile(
            "treadmill",
            "lab.csv",
            path => SkeletonTableWriter.Write(path, [.. SampleWalk.OnBelt]),
            path => Analyse(path, isOnTreadmill: true)
        );
        yield return OfText("two-row-table", "lab.csv", SampleWalk.TwoRowTable(), path => Analyse(path, RateHz));
        yield return OfText("azure-json", "lab.json", SampleWalk.AzureJson(), path => Analyse(path));
        var trc = OfFile("trc", "lab.trc", path => TrcWriter.Write(path, Sampled), path => Analyse(path));
        yield return trc;
        var markers = Encoding.UTF8.GetString(trc.Seed).Replace('\t', ' ');
        foreach (var side in Anatomy.Sides)
        {
            foreach (var (joint, name) in side.Leg().Zip(["GTR", "Knee", "Ankle", "Toe"]))
            {
                markers = markers.Replace(joint.Name(), $"{side.Letter()}.{name}", StringComparison.Ordinal);
            }
        }

        yield return OfText("trc-markers", "lab.trc", markers, path => Analyse(path));
        yield return OfText(
            "mapping",
            "markers.json",
            """{"version": 1, "subject": "P1", "units": "mm", "markers": {"LASI": "PELVIS"}, "joints": {"HEAD": ["HIP_LEFT", "PELVIS"]}}""",
            path => Analyse(Path.Combine(folder, trc.Name, trc.FileName), markers: MarkerMap.Read(path))
        );
        yield return OfFile(
            "c3d",
            "lab.c3d",
            path => C3dWriter.Write(path, Sampled),
            path =>
            {
                C3dEvents.Read(C3dFile.Open(path), subject: null, Ignore);
                Analyse(path);
            }
        ) with
        {
            Mutate = Mutators.Binary,
        };
    }

    private IEnumerable<Target> Tables()
    {
        string[] cohort = ["--group", "group", "--measure", "speed", "--age", "age", "--json"];
        var footfalls = SampleWalk.Walk.Steps.Select(step =>
            $"{step.Time.Seconds},{step.Side.Letter()},{step.FootfallM?.X},{-step.FootfallM?.Y},{step.Time.Seconds + 0.65}\n"
        );
        var angles = Enumerable
            .Range(0, 100)
            .Select(row => $"{row / RateHz:F4},{30 * Math.Sin(row * Math.Tau / 25):F2},{(row % 25 == 0 ? 1 : 0)}\n");
        var trial = Path.Combine(folder, "trial");
        SkeletonTableWriter.Write(Path.Combine(trial, "lab.csv"), SampleWalk.Frames);
        File.WriteAllText(Path.Combine(trial, "events.csv"), Events);

        yield return OfText("labels", "events.csv", Events, Validate);
        yield return OfText(
            "footfalls",
            "mat.csv",
            $"time_s,side,x_m,y_m,toe_off\n{string.Concat(footfalls)}",
            Validate
        );
        yield return OfText("cohort", "study.csv", Study, path => RunVerb(["cohort", path, .. cohort]));
        yield return OfFile(
            "workbook",
            "study.xlsx",
            path => Workbooks.Write(path, "Notes,none", Study),
            path => RunVerb(["cohort", path, .. cohort])
        ) with
        {
            Mutate = Mutators.Zip,
        };
        yield return OfText(
            "conditions",
            "conditions.csv",
            "participant,condition,session\nA,barefoot,s1\nA,shoes,s2\n",
            path => ConditionTable.Read(path)
        );
        yield return OfText("angles", "angles.csv", $"time_s,elbow,mark\n{string.Concat(angles)}", path =>
            new AnglePortraits(AngleTable.Read(path, [], null, null), null).ToJson()
        );
        yield return OfText(
            "trial-index",
            "index.csv",
            "trial,subject,population,gapless_in_window\n../seeds/trial,A,child,1\n",
            path => TrialFolders.Read([FolderOf(path)], null, new ReadOptions())
        );
    }

    private IEnumerable<Target> Documents()
    {
        var calibration = WalkwayCalibration.Identity("lab");
        yield return OfText("calibration", "calibration.json", CalibrationFile.ToJson(calibration), path =>
            Detect(CalibrationFile.Read(path), Model)
        );
        foreach (var name in new[] { "default", "paper" })
        {
            yield return OfText($"{name}-model", "model.json", ModelFile.ToJson(ModelFile.Load(name)), path =>
                Detect(calibration, ModelFile.Load(path))
            );
        }

        yield return OfText("norms", "norms.json", NormsFile.ToJson(ShippedNorms.Adult), path =>
            WalkJson.ToJson(SampleWalk.Walk, SampleWalk.Walk.Analyse(NormsFile.Load(path)))
        );
        yield return OfFile(
            "summary",
            "summary.json",
            path => ResultWriter.Write(FolderOf(path), [SampleWalk.Walk]),
            path => RunVerb("compare", FolderOf(path), FolderOf(path), "--all")
        );
        yield return OfFile(
            "frame-origin",
            FrameOriginFile.FileName,
            path => FrameOriginFile.Write(FolderOf(path), new WalkwayTime(33_333)),
            path => FrameOriginFile.FindFor(Path.Combine(FolderOf(path), "raw", "k1.csv"))
        );
        const string Server =
            """{"version": 1, "data": "here", "model": "paper", "sensors": "k1,k2", "grpc_port": 5201, "listen": "localhost", "wait_budget_s": 0.2, "certificate": "a.pem"}""";
        yield return OfText("server-settings", "server.json", Server, path =>
            SettingsReader.Read<ServerSettings>(path, new Hashtable(), [])
        );
        yield return OfText("last-settings", "last-settings.json", Server, path =>
        {
            FolderFiles.FindLastSetting(FolderOf(path), "certificate");
            RoomPacking.NamedFile(RoomPacking.ParseSettings(File.ReadAllBytes(path)), "certificate");
        });
        yield return OfText(
            "agent-settings",
            "agent.json",
            """{"version": 1, "id": "k2", "server": "http://localhost:6000", "spool": "s", "depth_mode": "nfov-binned", "frame_rate_hz": 15, "gpu_id": 1}""",
            path => SettingsReader.Read<AgentSettings>(path, new Hashtable(), []).Address()
        );
        yield return OfText(
            "tokens",
            "tokens.json",
            $$"""{"version": 1, "tokens": [{"name": "cueing", "role": "subscriber", "sha256": "{{TokenFile.Hash("a")}}"}]}""",
            path => new TokenFile(FolderOf(path)).Read()
        );
    }

    private IEnumerable<Target> Keypoints()
    {
        static string Triples(IEnumerable<(double X, double Y)> points) =>
            string.Join(',', points.Select(point => $"{point.X},{point.Y},0.9"));
        var frames = Enumerable.Range(0, 60).Select(SampleWalk.Pixels).ToList();
        var coco = frames.Select(
            (points, frame) => $$"""{"image_id": {{frame}}, "score": 0.9, "keypoints": [{{Triples(points)}}]}"""
        );
        List<KeypointFrame> ours =
        [
            .. frames.Select(
                (points, frame) =>
                    new KeypointFrame(
                        frame / RateHz,
                        [
                            new CocoPose(
                                points.ConvertAll(point => new Keypoint(new((float)point.X, (float)point.Y), 0.9f))
                            ),
                        ]
                    )
            ),
        ];

        yield return OfText("coco", "coco.json", $"[\n{string.Join(",\n", coco)}\n]", path =>
            AnalyseVideo(KeypointFiles.Read([path], RateHz, Ignore))
        );
        yield return OfText(
            "openpose",
            "walk_0001_keypoints.json",
            $$"""{"people": [{"pose_keypoints_2d": [{{Triples(frames[0].Append(frames[0][0]))}}]}]}""",
            path => AnalyseVideo(KeypointFiles.Read([path], RateHz, Ignore))
        );
        yield return OfFile(
            "keypoints",
            VideoKeypointsFile.UsualName,
            path =>
                VideoKeypointsFile.Write(
                    path,
                    new VideoKeypoints(VideoSha256: "00", DurationS: 2, QuarterTurns: 0, ours)
                ),
            path => AnalyseVideo(VideoKeypointsFile.Read(path).ToFigures())
        );
    }

    private IEnumerable<Target> Logs()
    {
        yield return OfFile("spool", "000000000001.spool", WriteSpool, ReadSpool) with
        {
            Mutate = Mutators.Records,
        };
        var journal = OfFile(
            "journal",
            MessageJournal.FileName,
            path => UseJournal(path, messages: 20),
            path => UseJournal(path, messages: 1)
        );
        yield return journal with
        {
            Seed = journal.Seed.AsSpan().TrimEnd((byte)0).ToArray(),
            Mutate = Mutators.Records,
        };
    }

    private static void WriteSpool(string path)
    {
        using var spool = new Spool(FolderOf(path));
        foreach (var (i, frame) in SampleWalk.Frames.Take(10).Index())
        {
            spool.Append(
                new Wire.Frame
                {
                    Epoch = 1,
                    Sequence = (ulong)i + 1,
                    AgentTimeUs = frame.Time.Microseconds,
                    Bodies = { frame.Bodies.Select(FrameStamper.ToWire) },
                }
            );
        }
    }

    private static void ReadSpool(string path)
    {
        using var spool = new Spool(FolderOf(path));
        spool.OldestWithBodies();
        SpoolPosition position = default;
        while (spool.Read(ref position) is [.., var last])
        {
            spool.Acknowledge(new Wire.Acknowledgement { Epoch = last.Epoch, Sequence = last.Sequence });
        }
    }

    private static void UseJournal(string path, int messages)
    {
        using var journal = MessageJournal.TryOpen(FolderOf(path))!;
        var history = new MessageHistory(journal);
        for (var i = 0; i < messages; i++)
        {
            history.Publish(
                new Wire.SubscribeResponse
                {
                    WalkId = "w1",
                    Notice = new() { Text = "A notice." },
                }
            );
        }
    }
}
