using Microsoft.AspNetCore.Builder.Extensions;
using Microsoft.AspNetCore.OutputCaching;
using Throughline.Inspector.Order;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Endpoints.Access;

/// <summary>The stages that a request passes on its way to one routing's endpoints, or to a stage.</summary>
internal sealed class Approach
{
    private readonly HashSet<Stage?> _branches = [null];
    private readonly Dictionary<Stage, HashSet<Endpoint>> _reroutes = [];
    private readonly List<Stage> _userSetters;
    private readonly List<Stage> _endpointSetters;
    private readonly bool _cachesEverything;

    /// <param name="target">The routing stage, or the stage that answers with no endpoint.</param>
    public Approach(FlatPipeline pipeline, Stage target)
    {
        (Pipeline, Target) = (pipeline, target);
        for (var branch = target.Parent; branch is not null; branch = branch.Parent)
        {
            _branches.Add(branch);
        }

        var isRouting = target.Kind == StageKind.Routing;
        bool IsEnd(Stage stage) => isRouting
            ? stage.Kind == StageKind.Endpoint && stage.Index > target.Index && IsAlwaysMet(stage)
            : stage == target;
        Stages = [.. pipeline.AllStages.TakeWhile(stage => !IsEnd(stage))];
        Endpoints = [.. FrameworkState.Endpoints(target.Instance)];
        Authorizations = Stages.FindAll(stage => stage.Kind == StageKind.Authorization);
        _userSetters = Stages.FindAll(stage => StageGuards.MaySetUser(stage, pipeline));
        _endpointSetters = Stages.FindAll(StageGuards.MaySetEndpoint);
        _cachesEverything = Stages.Exists(stage => stage.Kind == StageKind.OutputCache)
            && pipeline.BaseCachePolicies() is not null;
        foreach (var stage in Stages.Where(stage => stage.CanReroute && stage.ChangesPath()))
        {
            _reroutes[stage] = [.. stage.Destinations(pipeline, Endpoints)];
        }
    }

    public FlatPipeline Pipeline { get; }

    public Stage Target { get; }

    public List<Stage> Stages { get; }

    public List<Stage> Authorizations { get; }

    public List<Endpoint> Endpoints { get; }

    /// <summary>Whether every stage on the way sees the path as the route spells it.</summary>
    public bool KeepsPath => !_branches.Any(branch => branch?.Kind == StageKind.Map);

    public bool IsAlwaysMet(Stage stage) => _branches.Contains(stage.Parent);

    public bool SeesEndpoint(Stage stage) => Target.Kind == StageKind.Routing && stage.Index > Target.Index;

    /// <summary>Why a visitor may look signed in to this stage, or to an MVC filter if it is null.</summary>
    public IEnumerable<string> DoubtsOfUser(Stage? authorization) => _userSetters
        .Where(stage => authorization is null || stage.Index < authorization.Index)
        .Select(stage => $"{StageGuards.NameOf(stage)} may sign anyone in");

    /// <summary>How a request may get to the endpoint, or to its answer, unjudged by this stage.</summary>
    public IEnumerable<string> WaysAround(Stage authorization, Endpoint endpoint)
    {
        foreach (var stage in _reroutes.Keys.Where(stage => _reroutes[stage].Contains(endpoint)))
        {
            // Above its routing, a stage sees an endpoint only once the request has been routed again.
            var isBelow = stage.Index > authorization.Index;
            var matters = SeesEndpoint(authorization) ? isBelow && !authorization.RunsAgainAfter(stage) : !isBelow;
            if (matters)
            {
                yield return $"{stage.Kind} may send a request to it past Authorization";
            }
        }

        foreach (var stage in Stages.Where(stage => GetsAround(stage, authorization, endpoint)))
        {
            yield return $"{StageGuards.NameOf(stage)} may answer with it past Authorization";
        }
    }

    private bool GetsAround(Stage stage, Stage authorization, Endpoint endpoint)
    {
        if (stage.Index > authorization.Index)
        {
            var routesAgain = stage.Kind == StageKind.Routing && SeesEndpoint(authorization);
            return routesAgain || _endpointSetters.Contains(stage);
        }

        return stage.Kind switch
        {
            // A branch's UseEndpoints runs whatever endpoint was chosen above it.
            StageKind.Endpoint => SeesEndpoint(stage),
            StageKind.Map or StageKind.MapWhen => SeesEndpoint(stage) && MayRunInBranch(stage, endpoint),
            StageKind.StaticFiles => !SeesEndpoint(stage)
                && endpoint.Metadata.Any(item => item.GetType().Name == "StaticAssetDescriptor"),
            StageKind.OutputCache => MayCacheForUsers(stage, endpoint),
            _ => false,
        };
    }

    private static bool MayRunInBranch(Stage map, Endpoint endpoint)
    {
        if (!map.WithBranches().Any(stage => stage.Kind == StageKind.Endpoint))
        {
            return false;
        }

        var prefix = FrameworkState.OptionsOf<MapOptions>(map.Instance);
        return endpoint.MayMatchBelow(prefix?.PathMatch.Value ?? "/");
    }

    // The cache passes a user by only if it knows that they are one.
    private bool MayCacheForUsers(Stage cache, Endpoint endpoint) =>
        (_cachesEverything || endpoint.Has<IOutputCachePolicy>() || endpoint.Has<OutputCacheAttribute>())
        && !Stages.Exists(stage => stage.Kind == StageKind.Authentication && stage.Index < cache.Index);
}
