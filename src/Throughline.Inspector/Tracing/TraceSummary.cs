using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>Says in a sentence or two how a request ended, and why.</summary>
/// <param name="status">The status that the client got.</param>
/// <param name="aborted">Whether the connection closed before the pipeline was done.</param>
internal sealed class TraceSummary(List<Step> steps, int status, bool aborted, Redactor redactor)
{
    public const string StillRunning = "This request is still running.";

    public string Write()
    {
        if (steps.Count == 0)
        {
            return $"The request ended with {status}, in stages that the inspector cannot see.";
        }

        var passes = steps.GroupBy(step => step.Pass).Select(pass => pass.ToList()).ToList();
        var last = passes[^1];
        List<string> sentences = [];
        for (var i = 0; i < passes.Count - 1; i++)
        {
            sentences.Add(WhyItRanAgain(passes[i], again: passes[i + 1][0]));
        }

        // A later pass that reached an endpoint did what it was run for, which needs no more words.
        if (passes.Count == 1)
        {
            sentences.Add(Capitalize(Cause(last)) + Outcome(last) + ".");
        }
        else if (!ReachedEndpoint(last))
        {
            sentences.Add($"This time {Cause(last)}{Outcome(last)}.");
        }
        else if (steps[0].Thrown is not null)
        {
            sentences.Add(Capitalize(Threw(steps.FindLast(ThrewWhatEscaped)!)) + Uncaught() + ".");
        }

        if (aborted)
        {
            sentences.Add("The connection closed before the pipeline was done.");
        }

        return Redactor.Shorten(string.Join(' ', sentences));
    }

    /// <param name="again">The first step of the next pass.</param>
    private string WhyItRanAgain(List<Step> pass, Step again)
    {
        var failed = pass[^1].StatusAtExit >= StatusCodes.Status400BadRequest || Thrower(pass, again) is not null;
        var link = failed ? "so" : "and then";
        var path = redactor.Text(again.Path.Value);
        var cause = Capitalize(Cause(pass, again));

        // The sentence already says what "WithReExecute" in that stage's name would.
        var stage = again.Parent!.Stage;
        var name = stage.Kind == StageKind.StatusCodePages ? stage.Kind : stage.Name;
        return $"{cause}, {link} {name} ran the pipeline again for {path}.";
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

        return RoutingRejection(end) ?? $"{Actor(end)} {Answer(end)}";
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
            var changer = steps.Find(step => step.Changes.Exists(SetsFinalStatus));
            return $", and {changer?.Stage.Name ?? "the server"} changed the status to {status}";
        }

        return end.FellOffEnd ? $", so the answer was {status}" : "";
    }

    private string Caught(Step thrower)
    {
        var catcher = thrower;
        while (catcher.Thrown is not null && catcher.Parent is not null)
        {
            catcher = catcher.Parent;
        }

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

        return $", and nothing caught it, so the server answered {status}";
    }

    private string Answer(Step step)
    {
        var code = step.StatusAtExit;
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
    private static string? RoutingRejection(Step end)
    {
        if (!end.RanEndpoint || end.EndpointAtExit is RouteEndpoint)
        {
            return null;
        }

        return end.StatusAtExit switch
        {
            StatusCodes.Status405MethodNotAllowed =>
                "no endpoint at this path takes this method, and routing answered 405",
            StatusCodes.Status415UnsupportedMediaType =>
                "no endpoint at this path takes this content type, and routing answered 415",
            _ => null,
        };
    }

    /// <summary>The deepest step of a pass that threw, before the next pass began.</summary>
    private static Step? Thrower(List<Step> pass, Step? again) =>
        pass.FindLast(step => step.Thrown is not null && (again is null || step.Ended <= again.Started));

    private bool ThrewWhatEscaped(Step step) => step.Thrown == steps[0].Thrown;

    private bool SetsFinalStatus(Change change) => change.Kind == ChangeKinds.Status && change.To == $"{status}";

    private static bool ReachedEndpoint(List<Step> pass)
    {
        var end = pass[^1];
        var isAppsOwn = end.RanEndpoint && RoutingRejection(end) is null;
        return isAppsOwn && end.Refusal is null && end.Failure is null && Thrower(pass, again: null) is null;
    }

    private static bool LooksForEndpoint(Step step) =>
        step.Stage.Kind is StageKind.Routing or StageKind.Endpoint;

    private static string Threw(Step step) =>
        $"{Actor(step)} threw {StageNames.NameOf(step.Thrown!.GetType())}";

    private static string Actor(Step step)
    {
        // UseMvc has no endpoints, and runs an action by itself.
        var action = step.Events.Find(happened => happened.Kind == EventKinds.Action);
        if (step.Stage.Kind == StageKind.Router && action is not null)
        {
            return $"the action \"{action.Name}\"";
        }

        return step.RanEndpoint ? $"the endpoint \"{EndpointNames.Of(step.EndpointAtExit)}\"" : step.Stage.Name;
    }

    private static string Capitalize(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
