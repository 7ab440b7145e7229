using System.Net.Sockets;
using Throughline.Inspector.Tracing;
using static Throughline.Inspector.Causes.Failures.FailureWords;

namespace Throughline.Inspector.Causes.Failures;

/// <summary>Says why an outgoing call failed.</summary>
internal sealed class FailedCallFinder : ICauseFinder
{
    private const int MaxCalls = 3;

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request) =>
        request.Evidence.OfType<OutgoingCall>()
            .Where(call => call.Exception is not null || MayExplainStatus(call, trace))
            .Reverse()
            .DistinctBy(call => (call.Method, call.Url))
            .Take(MaxCalls)
            .Select(call => Explain(call, request.Redactor));

    /// <summary>An app may well expect another server's 404, so that counts only if the app failed too.</summary>
    private static bool MayExplainStatus(OutgoingCall call, Trace trace) =>
        call.Status is not null
        && (trace.Status >= StatusCodes.Status500InternalServerError || trace.Status == call.Status);

    private static TraceCause Explain(OutgoingCall call, Redactor redactor)
    {
        var subject = $"The call {call.Method} {redactor.Text(call.Url)}";
        var cause = call.Exception is null
            ? new TraceCause(
                "outgoing-call-status",
                StageOf(call.Step),
                $"{subject} was answered with {call.Status}.",
                "Check the call's address, credentials and body, and the other server's log.")
            : new TraceCause(
                "outgoing-call-failed",
                StageOf(call.Step),
                $"{subject} failed with {Describe(call.Exception, line: null, redactor)}",
                FixFor(call.Exception));
        return cause with { Link = DocsLinks.HttpClient };
    }

    private static string FixFor(Exception exception)
    {
        if (exception.GetBaseException() is SocketException { SocketErrorCode: SocketError.ConnectionRefused })
        {
            return "Nothing listens at that address. Start the server, or correct the host and the port. "
                + "In a container, localhost is the container itself.";
        }

        return (exception as HttpRequestException)?.HttpRequestError switch
        {
            HttpRequestError.NameResolutionError => "Correct the host's name, or make it known to this machine.",
            HttpRequestError.SecureConnectionError =>
                "Check that the port speaks HTTPS, and that this machine trusts a certificate for that name.",
            HttpRequestError.ResponseEnded or HttpRequestError.InvalidResponse =>
                "Check that the scheme and the HTTP version suit that port, and read the other server's log.",
            _ => "Check the address, and that this machine can reach the other server.",
        };
    }
}
