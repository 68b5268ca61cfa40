using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components;

namespace KinectWalkway.Tests;

public class DoorTests
{
    public static TheoryData<string> Projects { get; } =
    ["Core", "Analysis", "Formats", "Reports", "Video", "Simulation", "Records", "Agent", "Server", "Web"];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_projects_public_types_are_those_of_the_architecture_page(string project)
    {
        var page = File.ReadAllLines(Path.Combine(Repository.Root, "docs", "architecture.md"));
        var row = page.SkipWhile(line => line != "## Doors")
            .First(line => line.StartsWith($"| `{project}`", StringComparison.Ordinal));
        var listed = row.Split('|')[2].Split([' ', '·'], StringSplitOptions.RemoveEmptyEntries);

        var exported = Assembly
            .Load($"KinectWalkway.{project}")
            .GetExportedTypes()
            .Where(type => !type.IsNested && type.Name != "_Imports")
            .Where(type => type.IsAbstract || !type.IsAssignableTo(typeof(IComponent)))
            .Select(type => type.Name.Split('`')[0]);

        Assert.Equal(string.Join(' ', exported.Order()), string.Join(' ', listed.Order()));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    [InlineData("Protocol")]
    public void Internals_are_open_to_tests_and_benchmarks_alone(string project)
    {
        var friends = Assembly.Load($"KinectWalkway.{project}").GetCustomAttributes<InternalsVisibleToAttribute>();

        Assert.All(friends, friend =>
            Assert.Matches("Tests$|EndToEnd$|Benchmarks$|FaultRun$|Fuzz$", friend.AssemblyName)
        );
    }
}
