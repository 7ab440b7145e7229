using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Order;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Endpoints.Access;

/// <summary>
/// Says whether a visitor can reach an endpoint, and runs no handler or filter to learn it. It keeps what it
/// learns, so make one for each listing, and use it on one thread.
/// </summary>
internal sealed class AccessJudge
{
    private readonly List<FlatPipeline> _pipelines;
    private readonly OwnAuthorization _own;
    private readonly PolicyReader _policies;
    private readonly StageGuards _stageGuards;
    private readonly FilterGuards _filterGuards = new();
    private readonly GuardOrigins _origins = new();
    private readonly Lazy<ILookup<Endpoint, Approach>> _approaches;

    public AccessJudge(AppDescription app, IServiceProvider services)
    {
        _pipelines = [.. new PipelineFlattener(services, app.OwnAssembly).Find(app.Stages)];
        _own = new OwnAuthorization(services);
        _policies = new PolicyReader(services, _own, new OwnSignIn(services));
        _stageGuards = new StageGuards(services.GetRequiredService<StageModels>());
        _approaches = new(FindApproaches);
    }

    public AccessVerdict Of(Endpoint endpoint) => OrUnknown(() =>
    {
        var verdicts = _approaches.Value[endpoint].Select(approach => Judge(endpoint, approach)).ToList();
        if (verdicts.Count == 0)
        {
            return Unknown("no routing stage leads to it");
        }

        var agree = verdicts.TrueForAll(verdict => verdict.Access == verdicts[0].Access);
        return agree ? verdicts[0] : Unknown("several routing stages lead to it, past different guards");
    });

    /// <summary>For what answers with no endpoint: a folder of files, a branch or a middleware.</summary>
    public AccessVerdict Of(Stage answeringStage, string path) => OrUnknown(() =>
    {
        var target = FirstToAnswer(answeringStage);
        var approach = new Approach(PipelineOf(target), target);
        var evidence = new Evidence();
        AddFallbackPolicy(evidence, approach, stage => WaysAround(stage, approach, path));
        AddStageGuards(evidence, approach, path);

        // A dashboard may have a guard of its own, and so may a folder, in OnPrepareResponse.
        var guardsItself = target.Kind == StageKind.StaticFiles
            ? approach.Pipeline.OnPrepareResponseOf(target).Effects.Any(each => each.Kind == EffectKind.SetsStatus)
            : approach.Pipeline.ModelOf(target).Refusals.Overlaps([401, 403]);
        if (guardsItself)
        {
            evidence.AddGuard(new OwnGuard(StageGuards.NameOf(target), DecidesAccess: true));
        }

        return evidence.ToVerdict();
    });

    private static AccessVerdict Unknown(string why) => new(AccessLevel.Unknown, Requires: null, [why], []);

    private static AccessVerdict OrUnknown(Func<AccessVerdict> judge)
    {
        try
        {
            return judge();
        }
        catch (Exception failure)
        {
            // It reads private state and the app's code, and one row must not fail the others.
            return Unknown($"the inspector could not look ({failure.GetType().Name})");
        }
    }

    private FlatPipeline PipelineOf(Stage stage) => _pipelines.First(each => each.AllStages.Contains(stage));

    private ILookup<Endpoint, Approach> FindApproaches() => _pipelines
        .SelectMany(pipeline => pipeline.AllStages)
        .Where(stage => stage.Kind == StageKind.Routing)
        .Distinct()
        .Select(routing => new Approach(PipelineOf(routing), routing))
        .SelectMany(approach => approach.Endpoints, (approach, endpoint) => (approach, endpoint))
        .ToLookup(pair => pair.endpoint, pair => pair.approach);

    /// <summary>A branch is as open as the first stage in it that may answer.</summary>
    private Stage FirstToAnswer(Stage stage)
    {
        var inside = stage.WithBranches().Skip(1).Where(each => each.Kind != StageKind.UseWhen).ToList();
        bool MayAnswer(Stage each) => each.Kind is StageKind.Run or StageKind.Map or StageKind.MapWhen
            || PipelineOf(each).ModelOf(each) is { Serves: true } or { IsTerminal: true };
        var first = inside.Find(MayAnswer) ?? inside.LastOrDefault();
        return first is null ? stage : FirstToAnswer(first);
    }

    private AccessVerdict Judge(Endpoint endpoint, Approach approach)
    {
        if (endpoint.Metadata.GetMetadata<IDynamicEndpointMetadata>()?.IsDynamic == true)
        {
            return Unknown("routing picks its page or action for each request");
        }

        var evidence = new Evidence();
        var path = '/' + (endpoint as RouteEndpoint)?.RoutePattern.RawText?.TrimStart('/');
        AddFallbackPolicy(evidence, approach, stage => approach.WaysAround(stage, endpoint));
        AddEndpointPolicy(evidence, endpoint, approach, path);
        AddAuthorizeFilters(evidence, endpoint, approach);
        AddStageGuards(evidence, approach, path, endpoint.ShortCircuits());
        foreach (var guard in _filterGuards.Of(endpoint, approach.Pipeline))
        {
            evidence.AddGuard(guard);
        }

        foreach (var note in _origins.OfHubMethods(endpoint))
        {
            evidence.Note(note);
        }

        return evidence.ToVerdict();
    }

    /// <summary>An authorization stage that sees no endpoint applies the fallback policy.</summary>
    private void AddFallbackPolicy(Evidence evidence, Approach approach, Func<Stage, IEnumerable<string>> waysAround)
    {
        var from = approach.Target.Kind == StageKind.Routing
            ? "the fallback policy, in Authorization above Routing"
            : "the fallback policy";
        foreach (var stage in approach.Authorizations.Where(stage => !approach.SeesEndpoint(stage)))
        {
            if (_policies.Fallback is { } fallback)
            {
                evidence.AddPolicy(fallback, [from], [.. DoubtsOf(stage, approach), .. waysAround(stage)]);
            }
        }
    }

    private void AddEndpointPolicy(Evidence evidence, Endpoint endpoint, Approach approach, string path)
    {
        var guards = _origins.Of(endpoint, GuardOrigins.IsGuard, "RequireAuthorization");
        var stages = endpoint.ShortCircuits() ? [] : approach.Authorizations.FindAll(approach.SeesEndpoint);
        var policy = _policies.Of(endpoint);
        var whyUnjudged = endpoint.ShortCircuits()
            ? "ShortCircuit skips Authorization"
            : "no Authorization stage stands between Routing and the endpoint";

        // The framework throws rather than run an endpoint whose [Authorize] no stage has seen.
        // From .NET 11 on, it does so for every kind of guard.
        var needsStage = Environment.Version.Major >= 11 ? guards.Count > 0 : endpoint.Has<IAuthorizeData>();
        var mayFail = stages.Count == 0
            && needsStage
            && !approach.Pipeline.Options<RouteOptions>().SuppressCheckForUnhandledSecurityMetadata;
        if (mayFail)
        {
            guards.ForEach(evidence.Note);
            evidence.Doubt($"{whyUnjudged}, so the framework may fail the request");
        }
        else if (endpoint.Has<IAllowAnonymous>())
        {
            _origins.Of(endpoint, item => item is IAllowAnonymous, "AllowAnonymous").ForEach(evidence.Note);
            guards.ForEach(guard => evidence.Note($"{guard} is overridden"));
            if (stages.Count > 0 && !stages.Exists(approach.IsAlwaysMet) && needsStage)
            {
                evidence.Doubt("only some requests meet Authorization, so the framework may fail the others");
            }
        }
        else if (policy is not null && stages.Count == 0)
        {
            evidence.Note(whyUnjudged);
        }
        else if (policy is not null)
        {
            var isSkipped = guards.Count == 0 && approach.KeepsPath && stages.TrueForAll(stage =>
                !approach.IsAlwaysMet(stage) && !_stageGuards.MayEnter(path, stage.Parent!, approach.Pipeline));
            var hasParameters = path.Contains('{');
            foreach (var stage in isSkipped && !hasParameters ? [] : stages)
            {
                evidence.AddPolicy(
                    policy,
                    guards.Count > 0 ? guards : ["the fallback policy"],
                    [.. DoubtsOf(stage, approach), .. approach.WaysAround(stage, endpoint)]);
            }
        }
    }

    private void AddAuthorizeFilters(Evidence evidence, Endpoint endpoint, Approach approach)
    {
        var filters = endpoint.Metadata.GetMetadata<ActionDescriptor>()?.FilterDescriptors ?? [];
        var guards = filters.Where(each => FilterGuards.ClassOf(each.Filter).IsAssignableTo(typeof(AuthorizeFilter)));
        var opener = filters.FirstOrDefault(each =>
            FilterGuards.ClassOf(each.Filter).IsAssignableTo(typeof(IAllowAnonymousFilter)));

        // Only the last one runs, for them all. A subclass may do so in a way of its own.
        var areStock = guards.All(each => each.Filter.GetType() == typeof(AuthorizeFilter));
        foreach (var guard in guards)
        {
            var origin = GuardOrigins.Of(guard);
            if (!areStock)
            {
                evidence.Doubt($"{origin} may judge in a way of its own");
            }
            else if (opener is not null || endpoint.Has<IAllowAnonymous>())
            {
                evidence.Note($"{origin} is overridden{(opener is null ? "" : $" by {GuardOrigins.Of(opener)}")}");
            }
            else if (_policies.Of((AuthorizeFilter)guard.Filter) is { } policy)
            {
                evidence.AddPolicy(policy, [origin], approach.DoubtsOfUser(authorization: null));
            }
        }
    }

    private void AddStageGuards(Evidence evidence, Approach approach, string path, bool stopsAtRouting = false)
    {
        foreach (var stage in approach.Stages.Where(stage => !(stopsAtRouting && approach.SeesEndpoint(stage))))
        {
            if (_stageGuards.Of(stage, approach.Pipeline) is { } guard
                && (!approach.KeepsPath || _stageGuards.MayRefuseAt(path, stage, approach.Pipeline)))
            {
                evidence.AddGuard(guard);
            }
        }
    }

    private List<string> DoubtsOf(Stage authorization, Approach approach)
    {
        List<string> doubts = [.. _own.ResultHandlerDoubts, .. approach.DoubtsOfUser(authorization)];
        if (!approach.IsAlwaysMet(authorization))
        {
            doubts.Add("only some requests meet Authorization, which is in a UseWhen");
        }

        return doubts;
    }

    /// <summary>A request that matches an endpoint is judged as that endpoint, whatever answers it.</summary>
    private IEnumerable<string> WaysAround(Stage authorization, Approach approach, string path)
    {
        var changesPath = approach.Stages.Below(authorization)
            .Any(stage => stage.ChangesPath() || StageGuards.MaySetEndpoint(stage));
        if (!changesPath && approach.Target.Kind == StageKind.StaticFiles)
        {
            // It leaves a request that has an endpoint alone.
            return [];
        }

        var mayPass = approach.Stages.TakeWhile(stage => stage != authorization)
            .SelectMany(stage => FrameworkState.Endpoints(stage.Instance))
            .Where(endpoint => changesPath || endpoint.MayMatchBelow(path))
            .Any(endpoint => endpoint.Has<IAllowAnonymous>() || _policies.Of(endpoint)?.Doubts.Count > 0);
        return mayPass ? ["a request that matches an open endpoint passes Authorization"] : [];
    }
}
