using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>One visit to a stage, while the request is still running. Times are stopwatch ticks.</summary>
internal sealed class Step(Stage stage, Step? parent, int pass)
{
    public Stage Stage => stage;

    public Step? Parent => parent;

    public int Pass => pass;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>When the probe began its own work. That time counts for no stage.</summary>
    public long ProbeStarted { get; init; }

    public long Started { get; set; }

    public long Ended { get; set; }

    /// <summary>How many times the stage called "next".</summary>
    public int Children { get; set; }

    /// <summary>The time spent in the stages that it called.</summary>
    public long ChildTicks { get; set; }

    /// <summary>Counts what is written to the response body that the stage was handed.</summary>
    public CountingBody? Body { get; set; }

    /// <summary>Whether this step put <see cref="Body"/> in place, and so must take it away.</summary>
    public bool OwnsBody { get; set; }

    public long BytesAtEntry { get; set; }

    /// <summary>How many bytes the stages that it called wrote.</summary>
    public long ChildBytes { get; set; }

    public Exception? Thrown { get; set; }

    /// <summary>The endpoint that had been chosen when the stage was entered.</summary>
    public Endpoint? Endpoint { get; init; }

    /// <summary>The request's path when the stage was entered.</summary>
    public PathString Path { get; init; }

    public Endpoint? EndpointAtExit { get; set; }

    public int StatusAtExit { get; set; }

    /// <summary>Whether the response had started when the stage was left.</summary>
    public bool ResponseHadStarted { get; set; }

    /// <summary>Whether it called "next" and there was no stage left, which gives a 404.</summary>
    public bool FellOffEnd { get; set; }

    /// <summary>Whether it called "next" when no more steps could be recorded.</summary>
    public bool HasUnseenChildren { get; set; }

    /// <summary>Whether the request went no further down.</summary>
    public bool TurnedBack => Children == 0 && !HasUnseenChildren;

    /// <summary>Why authorization turned the request down here, in words that can follow "because".</summary>
    public string? Refusal { get; set; }

    /// <summary>A failure that the HTTP status does not show, such as a gRPC status.</summary>
    public string? Failure { get; set; }

    /// <summary>Routing runs an endpoint itself if that is marked with <c>ShortCircuit</c>.</summary>
    public bool RanEndpoint
    {
        get
        {
            var runsEndpoints = stage.Kind is StageKind.Endpoint or StageKind.Routing;
            if (!runsEndpoints || Children > 0 || EndpointAtExit is null)
            {
                return false;
            }

            // The stage throws in place of running an endpoint whose guard, such as authorization, never ran.
            var thrownBy = Thrown?.TargetSite?.DeclaringType?.Name;
            return thrownBy is not ("EndpointMiddleware" or "EndpointRoutingMiddleware");
        }
    }

    public bool AnsweredFromCache
    {
        get
        {
            // Response caching also answers by itself, with 504, when told "only-if-cached" and it has nothing.
            var isCache = stage.Kind is StageKind.OutputCache or StageKind.ResponseCaching;
            var answered = Children == 0 && Thrown is null && !FellOffEnd;
            return isCache && answered && StatusAtExit != StatusCodes.Status504GatewayTimeout;
        }
    }

    /// <summary>The authorization checks that were made in it, if any were.</summary>
    public List<AuthorizationHandlerContext>? Checks { get; set; }

    /// <summary>Whether the stage read the user on the way in, before authentication had run.</summary>
    public bool ReadUser { get; set; }

    public List<Change> Changes { get; } = [];

    public List<PendingEvent> Events { get; } = [];

    public bool SetStatusTo(int status) =>
        Changes.Exists(change => change.Kind == ChangeKinds.Status && change.To == $"{status}");
}

/// <summary>A <see cref="TraceEvent"/> while the request is still running, before it is redacted.</summary>
internal sealed class PendingEvent(string kind, string name, int depth, long started)
{
    public string Kind => kind;

    public string Name => name;

    public int Depth => depth;

    public long Started { get; } = started;

    public long Ended { get; set; } = started;

    public string? Detail { get; set; }

    /// <summary>The method or class that ran.</summary>
    public MemberInfo? Code { get; init; }
}
