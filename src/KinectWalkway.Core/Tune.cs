namespace KinectWalkway.Core;

internal static class Tune
{
    public static double V(string name, double value) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;

    public static string S(string name, string value) => Environment.GetEnvironmentVariable(name) ?? value;
}
