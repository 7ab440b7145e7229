using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>Says in a sentence or two how a request ended, and why.</summary>
/// <param name="status">The status that the client got.</param>
/// <param name="aborted">Whether the connection closed before the pipeline was done.</param>
internal sealed class TraceSummary(List<Step> steps, int status, bool aborted, Redactor redactor)
{
    public const string StillRunning = "This request is still running.";

    /// <summary>Of a request with more passes, only the first and the last are told.</summary>
    private const int MaxPassesTold = 3;

    private const string ConnectionClosed = "The connection closed before the pipeline was done.";

    private readonly List<List<Step>> _passes = [.. steps.GroupBy(step => step.Pass).Select(pass => pass.ToList())];
    private bool _statusIsTold;

    private List<Step> LastPass => _passes[^1];

    /// <summary>The summary of a request that has no cause.</summary>
    public string Write()
    {
        if (steps.Count == 0)
        {
            return $"The request ended with {status}, in stages that the inspector cannot see.";
        }

        List<string> sentences = [.. EachRerun(WhyItRanAgain)];
        if (_passes.Count == 1)
        {
            sentences.Add(Capitalize(Cause(LastPass)) + Outcome(LastPass) + ".");
        }
        else
        {
            sentences.AddRange(HowTheLastPassEnded());
        }

        if (aborted)
        {
            sentences.Add(ConnectionClosed);
        }

        // Added after the cut, so that a long summary cannot lose it.
        var story = Redactor.Shorten(string.Join(' ', sentences));
        var needsStatus = !_statusIsTold || story.EndsWith('…');
        var clientGotNothing = aborted && !steps[0].ResponseHadStarted;
        return needsStatus && !clientGotNothing ? $"{story} The client got {status}." : story;
    }

    /// <summary>The status and the cause, then only what the cause leaves untold.</summary>
    public string Write(TraceCause cause)
    {
        // A refusal names the requirement that failed, which the cause may leave out.
        var refusal = _passes.FirstOrDefault()?[^1].Refusal;
        if (refusal is not null && !cause.Message.Contains(redactor.Text(refusal), StringComparison.Ordinal))
        {
            return $"{status}: {cause.Message} {Write()}";
        }

        var rest = Redactor.Shorten(string.Join(' ', WhatFollowed(cause)));
        return $"{status}: {cause.Message} {rest}".TrimEnd();
    }

    /// <summary>Who was at work in a step, such as: the endpoint "GET /".</summary>
    public static string Actor(Step step)
    {
        if (step.HasUnseenChildren)
        {
            return $"a stage at or below {step.Stage.Name}";
        }

        // UseMvc has no endpoints, and runs an action by itself.
        var action = step.Events.Find(happened => happened.Kind == EventKinds.Action);
        if (step.Stage.Kind == StageKind.Router && action is not null)
        {
            return $"the action \"{action.Name}\"";
        }

        return step.RanEndpoint ? $"the endpoint \"{EndpointNames.Of(step.EndpointAtExit)}\"" : step.Stage.Name;
    }

    public static string Capitalize(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private List<string> WhatFollowed(TraceCause cause)
    {
        if (steps.Count == 0)
        {
            return [];
        }

        List<string> sentences = [];
        var first = _passes[0];
        var thrower = Thrower(first, again: _passes.ElementAtOrDefault(1)?[0]);
        if (thrower is not null)
        {
            sentences.AddRange(WhatBecameOfException(thrower, cause));
        }

        if (_passes.Count > 1)
        {
            sentences.AddRange(EachRerun((_, again) => $"Then {RanAgain(again)}."));
            sentences.AddRange(HowTheLastPassEnded());
        }
        else if (thrower is null && first[^1].Ended != 0 && first[^1].StatusAtExit != status && !aborted)
        {
            sentences.Add($"The status was {first[^1].StatusAtExit} until {StatusChanger()} changed it.");
        }

        // Where no answer had begun, a cause says that the connection closed.
        if (aborted && steps[0].ResponseHadStarted)
        {
            sentences.Add(ConnectionClosed);
        }

        return sentences;
    }

    private IEnumerable<string> WhatBecameOfException(Step thrower, TraceCause cause)
    {
        var catcher = CatcherOf(thrower);
        var escaped = catcher.Thrown is not null;
        var catcherName = escaped ? "nothing" : catcher.Stage.Name;
        var isNamed = cause.Message.Contains(StageNames.NameOf(thrower.Thrown!.GetType()), StringComparison.Ordinal);
        if (!isNamed)
        {
            yield return $"{Capitalize(Threw(thrower))}, and {catcherName} caught it.";
        }
        else if (_passes.Count == 1)
        {
            yield return $"{Capitalize(catcherName)} caught the exception.";
        }

        if (escaped && thrower.ResponseHadStarted && !aborted)
        {
            yield return "The response had started, so the server cut it short.";
        }
    }

    /// <param name="tell">Is given a pass, and the first step of the next.</param>
    private IEnumerable<string> EachRerun(Func<List<Step>, Step, string> tell)
    {
        if (_passes.Count > MaxPassesTold)
        {
            return [tell(_passes[0], _passes[1][0]), $"There were {LastPass[0].Pass} passes in all."];
        }

        return _passes.Zip(_passes.Skip(1), (pass, next) => tell(pass, next[0]));
    }

    /// <summary>An error page that ran and kept the status did what it was run for, which needs no words.</summary>
    private IEnumerable<string> HowTheLastPassEnded()
    {
        var first = _passes[0];
        var changedStatus = Thrower(first, _passes[1][0]) is null && first[^1].StatusAtExit != status;
        if (ReachedEndpoint(LastPass) && steps[0].Thrown is not null)
        {
            yield return Capitalize(Threw(steps.FindLast(ThrewWhatEscaped)!)) + Uncaught() + ".";
        }
        else if (!ReachedEndpoint(LastPass) || changedStatus)
        {
            var when = _passes.Count > MaxPassesTold ? "The last time" : "This time";
            yield return $"{when} {Cause(LastPass)}{Outcome(LastPass)}.";
        }
    }

    /// <param name="again">The first step of the next pass.</param>
    private string WhyItRanAgain(List<Step> pass, Step again)
    {
        var failed = pass[^1].StatusAtExit >= StatusCodes.Status400BadRequest || Thrower(pass, again) is not null;
        var link = failed ? "so" : "and then";
        return $"{Capitalize(Cause(pass, again))}, {link} {RanAgain(again)}.";
    }

    private string RanAgain(Step again)
    {
        // The sentence already says what "WithReExecute" in that stage's name would.
        var stage = again.Parent!.Stage;
        var name = stage.Kind == StageKind.StatusCodePages ? stage.Kind : stage.Name;
        return $"{name} ran the pipeline again for {redactor.Text(again.Path.Value)}";
    }

    /// <summary>What ended a pass, as the first half of a sentence.</summary>
    private string Cause(List<Step> pass, Step? again = null)
    {
        var thrower = Thrower(pass, again);
        if (thrower is not null)
        {
            var reason = thrower.Refusal is null ? "" : $", because {redactor.Text(thrower.Refusal)}";
            return Threw(thrower) + reason;
        }

        var end = pass[^1];
        if (end.Ended == 0)
        {
            return $"the request ended while {Actor(end)} was still at work";
        }

        if (end.FellOffEnd)
        {
            return pass.Exists(LooksForEndpoint) ? "no endpoint matched" : "no stage answered";
        }

        if (aborted && !end.ResponseHadStarted)
        {
            return $"{Actor(end)} sent no answer";
        }

        if (end.Refusal is not null)
        {
            return $"{Actor(end)} {Answer(end)}, because {redactor.Text(end.Refusal)}";
        }

        if (WhatRoutingRejected(end) is { } rejected)
        {
            return $"no endpoint at this path takes this {rejected}, and routing {Answer(end)}";
        }

        return $"{Actor(end)} {Answer(end)}";
    }

    /// <summary>What came of the last pass, as the rest of the sentence.</summary>
    private string Outcome(List<Step> pass)
    {
        var thrower = Thrower(pass, again: null);
        if (steps[0].Thrown is not null)
        {
            var lastThrower = steps.FindLast(ThrewWhatEscaped)!;
            return lastThrower == thrower ? Uncaught() : $", then {Threw(lastThrower)}{Uncaught()}";
        }

        if (thrower is not null)
        {
            return Caught(thrower);
        }

        var end = pass[^1];
        if (end.Ended == 0 || (aborted && !end.ResponseHadStarted))
        {
            return "";
        }

        if (end.StatusAtExit != status)
        {
            return $", and {StatusChanger()} changed the status to {Tell(status)}";
        }

        return end.FellOffEnd ? $", so the answer was {Tell(status)}" : "";
    }

    private string Caught(Step thrower)
    {
        var catcher = CatcherOf(thrower);
        if (thrower.ResponseHadStarted)
        {
            return $" after the response had started, and {catcher.Stage.Name} caught it";
        }

        if (aborted)
        {
            return $", and {catcher.Stage.Name} caught it";
        }

        return $", and {catcher.Stage.Name} caught it and {Answer(catcher)}";
    }

    private string Uncaught()
    {
        if (aborted)
        {
            return ", and nothing caught it";
        }

        if (steps[0].ResponseHadStarted)
        {
            return ", and nothing caught it. The response had started, so the server cut it short";
        }

        return $", and nothing caught it, so the server answered {Tell(status)}";
    }

    private string Answer(Step step)
    {
        var code = Tell(step.StatusAtExit);
        var location = step.Changes.FindLast(change => change.Name == "Location")?.To;
        if (code is >= 300 and < 400 && location is not null)
        {
            return $"redirected to {redactor.Text(location)} with {code}";
        }

        if (code == StatusCodes.Status101SwitchingProtocols)
        {
            return "upgraded the connection with 101";
        }

        if (step.Failure is not null)
        {
            return $"answered {code} with {step.Failure}";
        }

        return step.AnsweredFromCache ? $"answered {code} from its cache" : $"answered {code}";
    }

    /// <summary>Routing turns some requests down through a stand-in endpoint, which is not the app's.</summary>
    private static string? WhatRoutingRejected(Step end)
    {
        if (!end.RanEndpoint || end.EndpointAtExit is RouteEndpoint)
        {
            return null;
        }

        return end.StatusAtExit switch
        {
            StatusCodes.Status405MethodNotAllowed => "method",
            StatusCodes.Status415UnsupportedMediaType => "content type",
            _ => null,
        };
    }

    /// <summary>The deepest step of a pass that threw, before the next pass began.</summary>
    private static Step? Thrower(List<Step> pass, Step? again) =>
        pass.FindLast(step => step.Thrown is not null && (again is null || step.Ended <= again.Started));

    private bool ThrewWhatEscaped(Step step) => step.Thrown == steps[0].Thrown;

    private string StatusChanger() => steps.Find(step => step.SetStatusTo(status))?.Stage.Name ?? "the server";

    /// <summary>Marks a status that goes into a sentence, so that the client's is not told twice.</summary>
    private int Tell(int code)
    {
        _statusIsTold |= code == status;
        return code;
    }

    /// <summary>The first step above that no exception left, or else the top one.</summary>
    private static Step CatcherOf(Step thrower)
    {
        var catcher = thrower;
        while (catcher.Thrown is not null && catcher.Parent is not null)
        {
            catcher = catcher.Parent;
        }

        return catcher;
    }

    private static bool ReachedEndpoint(List<Step> pass)
    {
        var end = pass[^1];
        var isAppsOwn = end.RanEndpoint && WhatRoutingRejected(end) is null;
        return isAppsOwn && end.Refusal is null && end.Failure is null && Thrower(pass, again: null) is null;
    }

    private static bool LooksForEndpoint(Step step) =>
        step.Stage.Kind is StageKind.Routing or StageKind.Endpoint;

    private static string Threw(Step step) =>
        $"{Actor(step)} threw {StageNames.NameOf(step.Thrown!.GetType())}";
}
