namespace KinectWalkway.Core.Detection;

/// <summary>What a model was fitted on.</summary>
internal sealed record TrainingRecord(string Description, int Trials, int Subjects, int Strikes, int ToeOffs);

/// <summary>The fitted parameters of a detector.</summary>
internal abstract record DetectorModel(TrainingRecord FittedOn)
{
    /// <summary>"default" or "paper": which method the parameters belong to.</summary>
    public abstract string Method { get; }

    public abstract GaitDetector CreateDetector();
}
