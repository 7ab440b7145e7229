using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Endpoints.Access;
using Throughline.Inspector.Order;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Endpoints;

/// <summary>Lists everything in an app that answers requests. It sends none, and runs no handler.</summary>
internal sealed class EndpointMap
{
    public const string GapWords = "Could not list";

    private readonly List<EndpointRow> _rows = [];
    private readonly AppDescription _app;
    private readonly IServiceProvider _services;
    private readonly EndpointLines _lines;
    private readonly EndpointHandlers _handlers;
    private readonly ExamplePaths _examples;
    private readonly Lazy<AccessJudge> _judge;

    private EndpointMap(AppDescription app, IServiceProvider services, EndpointLines lines)
    {
        _app = app;
        _services = services;
        _lines = lines;
        _handlers = new EndpointHandlers(app);
        _examples = new ExamplePaths(services);
        _judge = new Lazy<AccessJudge>(() => new AccessJudge(app, services));
    }

    /// <param name="codeLines">Keeps the lines that it has found, for the next listing.</param>
    public static List<EndpointRow> Build(AppDescription app, IServiceProvider services, CodeLines? codeLines = null)
    {
        using var symbols = new Symbols();
        var map = new EndpointMap(app, services, new EndpointLines(app, codeLines ?? new CodeLines(), symbols));
        map.Attempt("the endpoints", map.AddEveryStage);

        // Routing may be added twice, and a static asset has an endpoint for each compression.
        return
        [
            .. map._rows
                .DistinctBy(row => (row.Route, MethodsAndHosts(row), row.Handler, row.Source, row.Access, row.Requires))
                .OrderBy(row => row.Route, StringComparer.OrdinalIgnoreCase)
                .ThenBy(MethodsAndHosts, StringComparer.Ordinal)
                .ThenBy(row => row.Handler, StringComparer.Ordinal),
        ];
    }

    /// <summary>Stands in for what is missing, so that a short list never passes for a whole one.</summary>
    public static EndpointRow CouldNotList(string what, string why) => new()
    {
        Kind = EndpointKind.Other,
        Route = RouteText.AnyPath,
        Handler = $"{GapWords} {what}",
        Access = AccessLevel.Unknown,
        AccessFrom = [why],
    };

    public static bool IsGap(EndpointRow row) => row.Handler.StartsWith(GapWords, StringComparison.Ordinal);

    private static string MethodsAndHosts(EndpointRow row) => string.Join(' ', row.Methods.Concat(row.Hosts));

    private void AddEveryStage()
    {
        // A branch's pipeline repeats the stages above it. Each stage belongs to the first that has it.
        HashSet<Stage> seen = [];
        foreach (var pipeline in new PipelineFlattener(_services, _app.OwnAssembly).Find(_app.Stages))
        {
            foreach (var stage in pipeline.AllStages.Where(seen.Add))
            {
                Attempt($"what {StageRows.NameOf(stage)} answers", () => AddStage(stage, pipeline));
            }
        }
    }

    private void AddStage(Stage stage, FlatPipeline pipeline)
    {
        if (stage.Kind == StageKind.Routing)
        {
            AddEndpoints(stage, pipeline);
            return;
        }

        foreach (var row in StageRows.Of(stage, pipeline))
        {
            var policies = EndpointPolicies.Above(stage, pipeline);
            _rows.Add(policies.AddTo(WithAccess(row, VerdictOn(row, stage))));
        }
    }

    private AccessVerdict VerdictOn(EndpointRow row, Stage stage)
    {
        if (IsGap(row))
        {
            return new AccessVerdict(AccessLevel.Unknown, Requires: null, row.AccessFrom, MayRefuse: []);
        }

        var verdict = _judge.Value.Of(stage, row.ExamplePath ?? RouteText.FixedStartOf(row.Route));

        // A guard on one path says nothing of the others that the stage may answer.
        var isGuess = verdict.Access == AccessLevel.Protected && row.Kind == EndpointKind.Middleware
            && row.ExamplePath is null;
        return isGuess ? verdict with { Access = AccessLevel.Unknown } : verdict;
    }

    private void AddEndpoints(Stage routing, FlatPipeline pipeline)
    {
        var branch = BranchPath.Of(routing);
        var policies = EndpointPolicies.Behind(routing, pipeline);
        foreach (var endpoint in FrameworkState.Endpoints(routing.Instance).OfType<RouteEndpoint>().Where(Answers))
        {
            Attempt(
                $"the endpoint {branch.Prefix}{endpoint.Path()}",
                () => _rows.Add(policies.AddTo(Describe(endpoint, branch))));
        }
    }

    private static bool Answers(RouteEndpoint endpoint)
    {
        var isOnlyForLinks = endpoint.Metadata.GetMetadata<ISuppressMatchingMetadata>()?.SuppressMatching == true;

        // gRPC adds these to say that a service or a method does not exist. They are its 404.
        var isUnimplemented = endpoint.DisplayName?.StartsWith("gRPC - Unimplemented", StringComparison.Ordinal);
        return !isOnlyForLinks && isUnimplemented != true;
    }

    private EndpointRow Describe(RouteEndpoint endpoint, BranchPath branch)
    {
        var handler = _handlers.Of(endpoint);
        var example = _examples.For(endpoint.RoutePattern);
        var row = new EndpointRow
        {
            Kind = handler.Kind,
            Methods = EndpointMethods.Of(endpoint),
            Route = branch.Before(RouteText.Of(endpoint.RoutePattern, _services)),
            Hosts = endpoint.Metadata.GetMetadata<IHostMetadata>()?.Hosts ?? [],
            Handler = branch.Qualify(handler.Name),
            Source = _lines.Of(endpoint, handler),
            Access = AccessLevel.Unknown,
            ExamplePath = example is null ? null : branch.Before(example),
            Endpoint = endpoint,
        };
        return WithAccess(row, _judge.Value.Of(endpoint));
    }

    private static EndpointRow WithAccess(EndpointRow row, AccessVerdict verdict) => row with
    {
        Access = verdict.Access,
        Requires = verdict.Requires,
        AccessFrom = verdict.From,
        MayRefuse = verdict.MayRefuse,
    };

    /// <summary>Reading endpoints and options runs the app's code, which may throw.</summary>
    private void Attempt(string what, Action list)
    {
        try
        {
            list();
        }
        catch (Exception failure)
        {
            _rows.Add(CouldNotList(what, failure.Message));
            _services.GetRequiredService<CheckGaps>().CouldNotCheck(what, failure.Message, failure);
        }
    }
}
