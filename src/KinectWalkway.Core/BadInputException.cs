using KinectWalkway.Core.Reasons;

namespace KinectWalkway.Core;

/// <summary>
/// A file, setting or argument that the user has to correct. The message names what is wrong and where; the command
/// line prints it and exits with 2.
/// </summary>
public sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>For a refusal whose remedy depends on the front end that shows it.</summary>
    public BadInputException(Reason reason)
        : this(reason.Text) => Reason = reason;

    public Reason? Reason { get; }
}
