using KinectWalkway.Agent.Settings;
using KinectWalkway.Cli.Settings;
using KinectWalkway.Core;
using KinectWalkway.Server;

namespace KinectWalkway.Tests.Cli.Settings;

public sealed class SettingsTests : IDisposable
{
    private static readonly Dictionary<string, string> NoVariables = [];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Flags_win_over_the_environment_which_wins_over_the_file_whose_paths_are_its_own()
    {
        var file = _folder.Write(
            "server.json",
            """{ "version": 1, "grpc_port": 1, "web_port": 1, "wait_budget_s": 0.3, "data": "here", "model": "paper" }"""
        );

        var settings = SettingsReader.Read<ServerSettings>(
            file,
            new Dictionary<string, string>
            {
                ["WALKWAY_GRPC_PORT"] = "2",
                ["WALKWAY_WEB_PORT"] = "2",
                ["WALKWAY_TOKEN"] = "an-agents",
            },
            [("grpc_port", "--grpc-port", "3")]
        );

        Assert.Equal(
            new ServerSettings
            {
                GrpcPort = 3,
                WebPort = 2,
                WaitBudgetS = 0.3,
                Data = _folder["here"],
                Model = "paper",
            },
            settings
        );
    }

    [Fact]
    public void Keywords_are_known_in_any_letter_case()
    {
        var file = _folder.Write(
            "server.json",
            """{ "model": "Paper", "norms": "CHILD", "calibration": "Azure-10m", "log_format": "JSON", "listen": "LocalHost" }"""
        );

        Assert.Equal(
            new ServerSettings
            {
                Model = "paper",
                Norms = "child",
                Calibration = "azure-10m",
                LogFormat = "json",
            },
            SettingsReader.Read<ServerSettings>(file, new Dictionary<string, string>(), [])
        );
    }

    [Theory]
    [InlineData("""{ "grpc_prot": 1 }""", "grpc_prot")]
    [InlineData("""{ "grpc_port": 70000 }""", "grpc_port: this must be from 0 to 65535")]
    [InlineData("""{ "wait_budget_s": "soon" }""", "wait_budget_s")]
    [InlineData("""{ "log_format": "xml" }""", "text or json")]
    [InlineData("""{ "data": "C:\temp" }""", "write each")]
    [InlineData("""{ "version": 2 }""", "version 2")]
    public void A_mistake_in_the_file_is_named(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<BadInputException>(() =>
                    SettingsReader.Read<ServerSettings>(_folder.Write("server.json", text), NoVariables, [])
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_misspelt_variable_is_named_with_the_right_one() =>
        Assert.Matches(
            "WALKWAY_GRCP_PORT.*WALKWAY_GRPC_PORT",
            Assert
                .Throws<BadInputException>(() =>
                    SettingsReader.Read<ServerSettings>(
                        null,
                        new Dictionary<string, string> { ["WALKWAY_GRCP_PORT"] = "1" },
                        []
                    )
                )
                .Message
        );

    [Fact]
    public void The_example_files_are_valid()
    {
        ServerSetup.Load(
            SettingsReader.Read<ServerSettings>(Path.Combine(Repository.Root, "config", "server.json"), NoVariables, [])
        );

        Assert.Equal(
            5201,
            SettingsReader
                .Read<AgentSettings>(Path.Combine(Repository.Root, "config", "agent.json"), NoVariables, [])
                .Address()
                .Port
        );
    }

    [Theory]
    [InlineData("http://walkway.invalid:5201")]
    [InlineData("ftp://localhost")]
    public void An_address_that_is_unencrypted_beyond_loopback_or_malformed_is_refused(string server) =>
        Assert.Throws<BadInputException>(new ClientSettings { Server = server }.Address);
}
