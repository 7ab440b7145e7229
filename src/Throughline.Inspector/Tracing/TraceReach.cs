using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>The app's own objects that a request met. They never leave the process.</summary>
/// <param name="Answerer">The stage that first turned the request back. Null if it fell off the end.</param>
/// <param name="Routing">The routing stage that chose <paramref name="Matched"/>.</param>
/// <param name="Matched">The endpoint that was chosen by then, whether or not it ran.</param>
/// <param name="Ran">
/// Every endpoint that ran, an error page too. A stage that routes again has its own copy of each minimal API.
/// </param>
internal sealed record TraceReach(Stage? Answerer, Stage? Routing, Endpoint? Matched, IReadOnlyList<Endpoint> Ran)
{
    public static TraceReach Of(List<Step> steps)
    {
        var firstPass = steps[..(steps.FindIndex(step => step.TurnedBack) + 1)];
        var last = firstPass.LastOrDefault();
        return new TraceReach(
            Answerer: last is { FellOffEnd: false } ? last.Stage : null,
            Routing: firstPass.FindLast(step => step.Stage.Kind == StageKind.Routing)?.Stage,
            Matched: last?.EndpointAtExit ?? last?.Endpoint,
            Ran: [.. steps.Where(step => step.RanEndpoint).Select(step => step.EndpointAtExit!)]);
    }
}
