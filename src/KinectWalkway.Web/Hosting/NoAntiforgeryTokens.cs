using Microsoft.AspNetCore.Components.Forms;

namespace KinectWalkway.Web.Hosting;

/// <summary>The gatekeeper's Origin check does their work. A token from before a restart would only be logged as an error.</summary>
internal sealed class NoAntiforgeryTokens : AntiforgeryStateProvider
{
    public override AntiforgeryRequestToken? GetAntiforgeryToken() => null;
}
