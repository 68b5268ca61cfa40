namespace KinectWalkway.Agent.AzureKinect;

/// <summary>A fault of the sensor or its tracker. The message is for the operator, and says what to do.</summary>
/// <param name="isOfSetUp">Waiting will not help, unless the sensor has worked before.</param>
internal sealed class KinectFaultException(string message, bool isOfSetUp = false) : IOException(message)
{
    public bool IsOfSetUp => isOfSetUp;
}
