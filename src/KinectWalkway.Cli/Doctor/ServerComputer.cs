using System.Net;
using System.Security.Cryptography;
using KinectWalkway.Agent.Checks;
using KinectWalkway.Agent.Settings;
using KinectWalkway.Cli.Settings;
using KinectWalkway.Core;
using KinectWalkway.Server;
using KinectWalkway.Server.Access;
using KinectWalkway.Server.Calibrating;

namespace KinectWalkway.Cli.Doctor;

/// <summary>What can be told from the server's own settings.</summary>
internal static class ServerComputer
{
    public static CheckResult CheckCalibration(ServerSettings settings)
    {
        try
        {
            var sensors = ServerSetup.Load(settings).ToOptions().Calibration.Sensors;
            if (!RoomCalibration.Exists(settings))
            {
                return CheckResult.Failed(
                    CheckResult.Calibration,
                    "A standard layout is in use, which fits only the simulator. "
                        + "Start the server and the agents, and run 'walkway calibrate'."
                );
            }

            var ids = string.Join(", ", sensors.Select(sensor => sensor.Id));
            return CheckResult.Ok(CheckResult.Calibration, $"{RoomCalibration.FilePath(settings)} places {ids}.");
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            return CheckResult.Failed(
                CheckResult.Calibration,
                $"{error.Message} Correct the setting, or make a new file with 'walkway calibrate'."
            );
        }
    }

    /// <summary>The server's settings hold no token. 'walkway init' leaves the subscriber's beside them.</summary>
    public static ClientSettings ClientOf(ServerSettings settings, string? file)
    {
        var certificatePath = ServerCertificate.PathFor(settings);
        var isEverywhere =
            IPAddress.TryParse(settings.Listen, out var address)
            && (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any));
        var scheme = certificatePath is null ? Uri.UriSchemeHttp : Uri.UriSchemeHttps;
        var host = isEverywhere ? ServerSettings.Loopback : settings.Listen;
        var server = new UriBuilder(scheme, host, settings.GrpcPort).Uri.ToString();
        if (certificatePath is null)
        {
            return new ClientSettings { Server = server };
        }

        using var certificate = ServerCertificate.Load(certificatePath);

        return new ClientSettings
        {
            Server = server,
            CertificateSha256 = certificate.GetCertHashString(HashAlgorithmName.SHA256),
            Token = SubscriberTokenBeside(file ?? Path.Combine(settings.Data, "settings", "server.json")),
        };
    }

    private static string? SubscriberTokenBeside(string file)
    {
        var subscriber = Path.Combine(Path.GetDirectoryName(file) ?? "", "subscriber.json");
        if (!File.Exists(subscriber))
        {
            return null;
        }

        return SettingsReader.Read<ClientSettings>(subscriber, new Dictionary<string, string>(), []).Token;
    }
}
