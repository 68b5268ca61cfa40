using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Google.Protobuf.Reflection;
using KinectWalkway.Agent.Settings;
using KinectWalkway.Cli;
using KinectWalkway.Documents.Results;
using KinectWalkway.EndToEnd.Stage;
using KinectWalkway.Protocol;
using KinectWalkway.Server;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace KinectWalkway.EndToEnd.Compatibility;

/// <summary>All that another program can rely on, a line for each thing. The client library lists its own.</summary>
internal static class PublicSurface
{
    public static IEnumerable<string> Of(WalkwayServer server) =>
        Protos()
            .Concat(Verbs.For([]).Subcommands.SelectMany(verb => Usage(verb, "walkway")))
            .Concat(Settings())
            .Concat(Outputs())
            .Concat(Routes(server));

    private static IEnumerable<string> Protos()
    {
        var files = typeof(WalkwayClient)
            .Assembly.GetExportedTypes()
            .Select(type => type.GetProperty("Descriptor")?.GetValue(null))
            .OfType<FileDescriptor>()
            .ToList();
        static string Streamed(bool isStream, MessageDescriptor message) => (isStream ? "stream " : "") + message.Name;
        static string Kind(FieldDescriptor field) =>
            field.FieldType switch
            {
                FieldType.Message => field.MessageType.Name,
                FieldType.Enum => field.EnumType.Name,
                var scalar => $"{scalar}",
            };

        var calls = files
            .SelectMany(file => file.Services)
            .SelectMany(service => service.Methods)
            .Select(call =>
                $"rpc {call.FullName}({Streamed(call.IsClientStreaming, call.InputType)}) {Streamed(call.IsServerStreaming, call.OutputType)}"
            );
        var fields = files
            .SelectMany(file => file.MessageTypes)
            .SelectMany(message => message.Fields.InFieldNumberOrder())
            .Select(field =>
                $"field {field.ContainingType.Name}.{field.Name} = {field.FieldNumber} {Kind(field)}{(field.IsRepeated ? "[]" : "")} {field.ContainingOneof?.Name}".TrimEnd()
            );
        var values = files
            .SelectMany(file => file.EnumTypes)
            .SelectMany(type => type.Values)
            .Select(value => $"enum {value.Name} = {value.Number}");
        return calls.Concat(fields).Concat(values);
    }

    private static IEnumerable<string> Usage(Command verb, string parent)
    {
        var name = $"{parent} {verb.Name}";
        return verb
            .Options.Where(flag => !flag.Hidden)
            .Select(flag => $"{name} {flag.Name}{(flag.Required ? " (required)" : "")}")
            .Prepend(name + string.Concat(verb.Arguments.Select(argument => $" {argument.Name}")))
            .Concat(verb.Subcommands.SelectMany(inner => Usage(inner, name)));
    }

    private static IEnumerable<string> Settings() =>
        from type in new[] { typeof(ServerSettings), typeof(AgentSettings) }
        from key in type.GetProperties()
        select $"setting {type.Name} {JsonNamingPolicy.SnakeCaseLower.ConvertName(key.Name)}";

    /// <summary>The columns of the joints are those of every skeleton table, and are left out.</summary>
    private static IEnumerable<string> Outputs()
    {
        using var summary = new MemoryStream();
        SummaryJson.Write(summary, Walkway.Brisk.Walks(), norms: null);
        var root = JsonNode.Parse(summary.ToArray())!;
        var keys = root.AsObject()
            .Concat(root["walks"]![0]!.AsObject())
            .Select(member => $"key summary.json {member.Key}")
            .Distinct();
        return ResultTable
            .All.SelectMany(table =>
                table
                    .Header.Where(column => !char.IsUpper(column[0]))
                    .Select(column => $"column {table.FileName} {column}")
            )
            .Concat(keys);
    }

    /// <summary>Without those of gRPC and of Blazor's own link.</summary>
    private static IEnumerable<string> Routes(WalkwayServer server) =>
        server
            .Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Select(endpoint => $"route /{endpoint.RoutePattern.RawText!.TrimStart('/')}")
            .Where(route => !Regex.IsMatch(route, @"/_|\.v1|unimplemented"))
            .Distinct();
}
