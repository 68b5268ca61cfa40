using KinectWalkway.Core;

namespace KinectWalkway.Fuzz;

/// <summary>Feeds a reader damaged inputs. Each must give a result or a refusal with words in it.</summary>
/// <param name="folder">For the input in hand, and for those that failed.</param>
internal sealed class FuzzRun(string folder, int seed, TextWriter output)
{
    /// <summary>Hundreds of times what any sound input takes.</summary>
    private static readonly TimeSpan HangLimit = TimeSpan.FromSeconds(30);

    private readonly HashSet<string> _failures = [];

    public int FailedInputs { get; private set; }

    /// <summary>The stuck thread cannot be stopped, so nothing more should be run.</summary>
    public bool HasHung { get; private set; }

    public void Run(Target target, int inputs)
    {
        // The sound file must be read, or every input would be refused for the same reason.
        target.Read(Place(target, target.Seed));
        var random = new Random(seed);
        var read = 0;
        var refused = 0;
        for (var number = 0; number < inputs && !HasHung; number++)
        {
            var input = target.Mutate(target.Seed, random);
            switch (Try(target, input))
            {
                case null:
                    read++;
                    break;
                case BadInputException { Message.Length: > 0 }:
                    refused++;
                    break;
                case var failure:
                    Keep(target, number, input, failure);
                    break;
            }
        }

        output.WriteLine($"{target.Name, -16} {read, 7:N0} read {refused, 7:N0} refused");
    }

    private Exception? Try(Target target, byte[] input)
    {
        var path = Place(target, input);
        var reading = Task.Run(() => target.Read(path));
        HasHung = Task.WaitAny([reading], HangLimit) < 0;
        return HasHung ? new TimeoutException("The reader hangs.") : reading.Exception?.InnerException;
    }

    private string Place(Target target, byte[] input)
    {
        var own = Path.Combine(folder, "input");
        Directory.CreateDirectory(own);
        Array.ForEach(Directory.GetFiles(own), File.Delete);
        var path = Path.Combine(own, target.FileName);
        File.WriteAllBytes(path, input);
        return path;
    }

    /// <summary>Only the first input that fails in each place is kept.</summary>
    private void Keep(Target target, int number, byte[] input, Exception failure)
    {
        FailedInputs++;
        var place = failure
            .StackTrace?.Split('\n')
            .FirstOrDefault(line => line.Contains("KinectWalkway", StringComparison.Ordinal));
        if (_failures.Add($"{failure.GetType()} {place}"))
        {
            var path = Path.Combine(folder, $"{target.Name}-{number}-{target.FileName}");
            File.WriteAllBytes(path, input);
            output.WriteLine($"FAILED on {path}: {failure}");
        }
    }
}
