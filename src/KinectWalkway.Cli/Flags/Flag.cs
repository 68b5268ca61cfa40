using System.CommandLine;

namespace KinectWalkway.Cli.Flags;

/// <summary>An option that takes a value, with its line of help.</summary>
internal sealed class Flag<T> : Option<T>
{
    /// <param name="valueName">Such as FILE.</param>
    public Flag(string name, string valueName, string description)
        : base(name)
    {
        HelpName = valueName;
        Description = description;
    }
}
