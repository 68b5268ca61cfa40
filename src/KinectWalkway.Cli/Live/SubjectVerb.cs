using System.CommandLine;
using Grpc.Core;
using KinectWalkway.Agent.Settings;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Cli.Output;
using KinectWalkway.Cli.Settings;
using KinectWalkway.Core;
using KinectWalkway.Protocol;

namespace KinectWalkway.Cli.Live;

internal static class SubjectVerb
{
    public static Command Create()
    {
        var verb = Verb.Create(
            "subject",
            "Lists the people in view, or chooses whom to measure.",
            "walkway subject --person 2"
        );
        var person = new Flag<int?>("--person", "N", "Follow the person with this number in the list.");
        var automatic = new Option<bool>("--auto") { Description = "Let the server choose again." };
        verb.Add(person);
        verb.Add(automatic);
        var flags = new SettingsFlags<ClientSettings>(verb, "server");
        verb.SetAction(
            async (parsed, stop) =>
            {
                var settings = flags.Read(parsed);
                using var channel = WalkwayChannel.Open(settings.Address(), settings.Access());
                try
                {
                    var people = await PeopleInViewAsync(channel, stop);
                    if (parsed.GetValue(person) is { } id)
                    {
                        var chosen = Find(people, id);
                        await ChooseAsync(channel, chosen.PelvisM, stop);
                        Console.WriteLine($"Following person {chosen.Id}.");
                    }
                    else if (parsed.GetValue(automatic))
                    {
                        await ChooseAsync(channel, nearM: null, stop);
                        Console.WriteLine("The server chooses the subject.");
                    }
                    else
                    {
                        var lines = people.Select(Describe).DefaultIfEmpty("Nobody is in view.");
                        Console.WriteLine(string.Join('\n', lines));
                    }
                }
                catch (RpcException failure)
                {
                    throw ServerRefusal.Explain(failure, settings.Address());
                }
            }
        );
        return verb;
    }

    private static async Task<IReadOnlyList<Wire.Person>> PeopleInViewAsync(ChannelBase channel, CancellationToken stop)
    {
        using var scenes = new Wire.GaitService.GaitServiceClient(channel).WatchScenes(new(), cancellationToken: stop);
        var scene = await scenes.ResponseStream.ReadAllAsync(stop).FirstAsync(stop);
        return scene.People;
    }

    private static Wire.Person Find(IReadOnlyList<Wire.Person> people, int id) =>
        people.FirstOrDefault(person => person.Id == id)
        ?? throw new BadInputException($"Person {id} is not in view. 'walkway subject' lists who is.");

    /// <param name="nearM">Null leaves the choice to the server.</param>
    private static async Task ChooseAsync(ChannelBase channel, Wire.Vector? nearM, CancellationToken stop)
    {
        var control = new Wire.ControlService.ControlServiceClient(channel);
        await control.ChooseSubjectAsync(new() { NearM = nearM }, cancellationToken: stop);
    }

    private static string Describe(Wire.Person person)
    {
        var pelvis = person.PelvisM;
        var mark = person.IsSubject ? " (the subject)" : "";
        return $"{person.Id}: {pelvis.X:0.0} m along, {pelvis.Z:0.0} m to the right, "
            + $"pelvis {pelvis.Y:0.00} m high{mark}";
    }
}
