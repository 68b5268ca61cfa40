using KinectWalkway.Records;
using KinectWalkway.Records.Auditing;
using KinectWalkway.Server.Access;
using KinectWalkway.Server.Control;
using KinectWalkway.Server.Publishing;
using Microsoft.AspNetCore.Components.Authorization;

namespace KinectWalkway.Web.Hosting;

/// <summary>Whoever is using this page. Pages reach the record through here, so that the audit trail names them.</summary>
internal sealed class Operator(ClinicalRecord shared, MessageHistory history, AuthenticationStateProvider signIn)
{
    /// <remarks>The user is set before a circuit's first component, so nothing is waited for.</remarks>
    public ClinicalRecord Record =>
        field ??= shared.As(signIn.GetAuthenticationStateAsync().GetAwaiter().GetResult().User.AsActor(Actor.Console));

    /// <summary>How a page changes the record: it names what it showed, and is refused if that is out of date.</summary>
    public ClinicalRecord Saw(params IEnumerable<Seen> seen) => Record.IfStill(seen);

    /// <summary>Deletes something and tries to finish its erasure. One that is left pending shows on every page.</summary>
    public void Delete(IEnumerable<Seen> seen, Action<ClinicalRecord> delete)
    {
        delete(Saw(seen));
        Record.FinishErasure(history);
    }
}
