using System.Text;
using KinectWalkway.Core;

namespace KinectWalkway.Tests.Formats;

/// <summary>A seeded, bounded run of damaged copies of a file through its reader.</summary>
internal static class Mutations
{
    private const int Copies = 400;

    /// <summary>
    /// Each copy must be refused as bad input, or else satisfy <paramref name="readAndCheck"/>; and both must happen.
    /// </summary>
    public static void Run(string text, Action<byte[]> readAndCheck) =>
        Run(Encoding.UTF8.GetBytes(text), readAndCheck, ByteDamage.Edit);

    /// <summary>
    /// For a format of fixed places, where most shifts are refused at once: bytes are overwritten, and some copies cut
    /// short.
    /// </summary>
    public static void RunInPlace(byte[] original, Action<byte[]> readAndCheck) =>
        Run(original, readAndCheck, ByteDamage.Overwrite);

    private static void Run(byte[] original, Action<byte[]> readAndCheck, Func<byte[], Random, byte[]> damage)
    {
        var random = new Random(1);
        var refused = 0;
        for (var copy = 0; copy < Copies; copy++)
        {
            try
            {
                readAndCheck(damage(original, random));
            }
            catch (BadInputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, Copies - 1);
    }
}
