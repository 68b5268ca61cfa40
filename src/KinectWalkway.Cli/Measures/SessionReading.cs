using System.CommandLine;
using KinectWalkway.Cli.Records;
using KinectWalkway.Server.Records;

namespace KinectWalkway.Cli.Measures;

internal static class SessionReading
{
    public static SessionWalks ReadSession(this ClinicFlags clinic, ParseResult parsed, string id) => clinic.Call(
        parsed,
        local => SessionWalks.Read(id, local.ListWalks, local.GetWalk),
        remote => SessionWalks.Read(id, request => remote.ListWalks(request), request => remote.GetWalk(request)));
}
