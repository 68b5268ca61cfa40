namespace KinectWalkway.Core.Streams;

/// <summary>A state machine that turns each input into any number of outputs.</summary>
internal interface IStage<in TIn, out TOut>
{
    void Step(TIn input, Action<TOut> emit);

    /// <summary>The input has ended: put out whatever was held back.</summary>
    void Finish(Action<TOut> emit);
}
