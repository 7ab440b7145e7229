using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Input;

/// <summary>What is known of a request whose input may have been refused. An error page's pass is left out.</summary>
internal sealed class RefusedInput(Trace trace, FinishedRequest request)
{
    public Trace Trace => trace;

    public FinishedRequest Request => request;

    public HttpContext Context => request.Context;

    /// <summary>The step at which the request turned back.</summary>
    public Step? Last { get; } = request.Steps.Find(step => step.Children == 0);

    public Endpoint? Endpoint => Last?.EndpointAtExit;

    public string StageName => Last?.Stage.Name ?? StageKind.Endpoint;

    public BoundAction? Bound => Evidence<BoundAction>().FirstOrDefault(bound => bound.Step == Last);

    public IEnumerable<TraceEvent> Events => trace.Steps.FirstOrDefault(step => step.TurnedBack)?.Events ?? [];

    public IEnumerable<(string Field, ModelError Error)> ModelErrors =>
        Bound?.Action.ModelState.SelectMany(entry => entry.Value!.Errors.Select(error => (entry.Key, error))) ?? [];

    /// <summary>Each exception that was thrown, logged or kept as a verdict, and the inner ones too.</summary>
    public IEnumerable<Exception> Exceptions =>
        Evidence<LogEvidence>().Select(log => log.Exception)
            .Concat(Evidence<ForgeryVerdict>().Select(verdict => verdict.Error))
            .Prepend(request.Thrower?.Thrown)
            .OfType<Exception>()
            .SelectMany(exception => exception.WithInner());

    public IEnumerable<T> Evidence<T>() => request.Evidence.OfType<T>();

    public bool Has(string eventKind) => Events.Any(happened => happened.Kind == eventKind);

    /// <summary>A cause at the endpoint. It ends by saying whether an MVC action ran.</summary>
    public TraceCause Cause(string kind, string message, string fix)
    {
        var isMvc = Bound is not null || Evidence<StoppingFilter>().Any(filter => filter.Step == Last);
        if (isMvc && !trace.Truncated)
        {
            var code = Bound?.Action.ActionDescriptor is PageActionDescriptor ? "handler" : "action";
            message += Has(EventKinds.Action) ? $" The {code} ran." : $" The {code} never ran.";
        }

        var mappedAt = request.App.Source?.SourceOf(trace.Reach?.Matched);
        var source = Events.FirstOrDefault(happened => happened.Kind == EventKinds.Endpoint)?.Source ?? mappedAt;
        return new TraceCause(kind, StageName, message, fix) { Source = source };
    }
}
