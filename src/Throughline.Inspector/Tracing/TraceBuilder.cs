using System.Diagnostics;
using Throughline.Inspector.Order.Rules;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>Turns a finished recording into a trace. Nothing reaches the history except through the redactor here.</summary>
internal sealed class TraceBuilder(Recorder recorder, Redactor redactor, Inspection inspection)
{
    private readonly List<Step> _steps = recorder.Steps;

    public Trace Build(Trace started, int status, bool aborted)
    {
        _steps.ForEach(step => step.Changes.ForEach(redactor.AddFrom));

        var turn = _steps.Find(step => step.Children == 0);
        var thrower = _steps.Find(step => step.Thrown is not null && !_steps.Exists(inner => inner.Parent == step && inner.Thrown == step.Thrown));
        var catcher = thrower;
        while (catcher is not null && catcher.Thrown == thrower!.Thrown)
        {
            catcher = catcher.Parent;
        }

        var endpoint = _steps.FindLast(step => step.Pass == 1)?.Endpoint;
        var ran = _steps.Select(step => step.Stage).ToHashSet();
        return started with
        {
            Complete = true,
            Status = status,
            TotalMs = _steps is [var first, ..] ? Milliseconds(first.Ended - recorder.Started) : 0,
            AnsweredBy = (catcher ?? turn)?.Stage.Name,
            Endpoint = endpoint?.DisplayName,
            EndpointLine = inspection.Source?.LineOf(endpoint),

            // Response caching also answers by itself, with 504, when told "only-if-cached" and it has nothing.
            CacheHit = turn is { Stage.Kind: "OutputCache" or "ResponseCaching", Thrown: null } && status != StatusCodes.Status504GatewayTimeout,
            ReExecuted = _steps.Exists(step => step.Pass > 1),
            Aborted = aborted,
            Truncated = recorder.Truncated || redactor.GaveUp,
            Exception = thrower is null ? null : Describe(thrower.Thrown!, thrower.Stage, catcher?.Stage),
            Steps = _steps.ConvertAll(step => Describe(step, step == thrower ? "thrown" : step == catcher ? "caught" : step.Thrown is null ? null : "passed")),
            Findings = inspection.Findings.Report(TraceRules.Check(_steps, thrower, catcher, inspection.Stages)),
            Skipped = [.. inspection.Stages.Where(stage => !ran.Contains(stage)).Select(stage => stage.Name)],
        };
    }

    private TraceFailure Describe(Exception thrown, Stage thrower, Stage? catcher) => new(
        thrown.GetType().FullName!, redactor.Text(thrown.Message), thrower.Name, catcher?.Name,
        thrown.StackTrace?.Split('\n', 2)[0].Trim() is { } frame ? Redactor.Shorten(frame) : null);

    private TraceStep Describe(Step step, string? exception) => new(
        step.Stage.Name, step.Stage.Index, step.Depth, step.Pass,
        Milliseconds(step.Started - recorder.Started),
        Milliseconds(step.Ended - step.Started),
        Milliseconds(step.Ended - step.Started - step.ChildTicks),
        step.Children == 0,
        exception,
        step.Changes is [] ? [] : step.Changes.ConvertAll(redactor.Clean),
        step.Happenings is [] ? [] : step.Happenings.ConvertAll(happening => new TraceEvent(
            happening.Kind, happening.Name, happening.Kind == "sql" ? Redactor.Shorten(happening.Detail!) : redactor.Text(happening.Detail), happening.Depth,
            Milliseconds(happening.Started - recorder.Started), Milliseconds(happening.Ended - happening.Started))));

    private static double Milliseconds(long ticks) => Math.Round(Math.Max(0, ticks) * 1000.0 / Stopwatch.Frequency, 3);
}
