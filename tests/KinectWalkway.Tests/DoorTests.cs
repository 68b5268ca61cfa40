using System.Reflection;
using System.Runtime.CompilerServices;

namespace KinectWalkway.Tests;

public class DoorTests
{
    private const string Prefix = "KinectWalkway.";

    /// <summary>What each project may use, besides all that those use. The command line may use every one.</summary>
    private static readonly Dictionary<string, string[]> Uses = new()
    {
        ["Core"] = [],
        ["Protocol"] = [],
        ["Analysis"] = ["Core"],
        ["Formats"] = ["Analysis"],
        ["Documents"] = ["Formats"],
        ["Reports"] = ["Documents"],
        ["Video"] = ["Reports"],
        ["Simulation"] = ["Documents"],
        ["Records"] = ["Documents", "Protocol"],
        ["Clinic"] = ["Records", "Reports"],
        ["Agent"] = ["Documents", "Protocol"],
        ["Server"] = ["Records"],
        ["Web"] = ["Server", "Clinic"],
    };

    public static TheoryData<string> Projects { get; } = [.. Uses.Keys];

    [Fact]
    public void Every_project_has_a_rule()
    {
        var folders = Directory.GetDirectories(Path.Combine(Repository.Root, "src"), $"{Prefix}*");
        var projects = folders.Select(folder => Path.GetFileName(folder)[Prefix.Length..]);

        Assert.Equal(["Cli"], projects.Except(Uses.Keys));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_those_below_it(string project)
    {
        var ours = References(project).Where(name => name.StartsWith(Prefix, StringComparison.Ordinal));

        Assert.Empty(ours.Select(name => name[Prefix.Length..]).Except(Below(project)));
    }

    [Theory]
    [InlineData("Microsoft.AspNetCore.", "Server Web")]
    [InlineData("Microsoft.Data.Sqlite", "Records")]
    [InlineData("KinectWalkway.Protocol", "Records Agent Server")]
    [InlineData("System.CommandLine", "")]
    [InlineData("Spectre.", "")]
    public void A_library_stays_in_its_own_rooms(string library, string rooms)
    {
        var users = Uses.Keys.Where(project =>
            References(project).Any(name => name.StartsWith(library, StringComparison.Ordinal))
        );

        Assert.Empty(users.Except(rooms.Split(' ')));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Internals_are_open_to_tests_and_tools_alone(string project)
    {
        var friends = Assembly.Load(Prefix + project).GetCustomAttributes<InternalsVisibleToAttribute>();

        Assert.All(friends, friend =>
            Assert.Matches("Tests$|EndToEnd$|Benchmarks$|FaultRun$|Fuzz$|Accuracy$", friend.AssemblyName)
        );
    }

    private static IEnumerable<string> References(string project) =>
        Assembly.Load(Prefix + project).GetReferencedAssemblies().Select(assembly => assembly.Name!);

    private static IEnumerable<string> Below(string project) =>
        Uses[project].SelectMany(used => Below(used).Append(used));
}
