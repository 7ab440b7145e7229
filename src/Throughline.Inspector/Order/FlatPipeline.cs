using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>
/// One way through the pipeline, as a flat list: the main line, or the main line as far as a Map and then
/// its branch. It is what a rule asks its questions of.
/// </summary>
internal sealed class FlatPipeline
{
    private readonly Stage? _branch;

    /// <param name="branch">The Map or MapWhen whose branch the pipeline ends in. Null for the main line.</param>
    public FlatPipeline(List<Stage> stages, Stage? branch, IServiceProvider services, Assembly? ownAssembly)
    {
        _branch = branch;
        AllStages = stages;
        Services = services;
        OwnAssembly = ownAssembly;
        SignIn = new SignIn(services);

        var endpointsRunAt = stages.FindIndex(stage => IsOwn(stage, StageKind.Endpoint));
        Stages = endpointsRunAt < 0 ? stages : stages.GetRange(0, endpointsRunAt + 1);

        var routingStages = stages.Where(stage => IsOwn(stage, StageKind.Routing));
        Endpoints = [.. routingStages.SelectMany(routing => FrameworkState.Endpoints(routing.Instance)).Distinct()];
    }

    /// <summary>Every stage, including any below the place where the endpoints run.</summary>
    public List<Stage> AllStages { get; }

    /// <summary>The stages that a request for an endpoint passes. They end where the endpoints run.</summary>
    public List<Stage> Stages { get; }

    public List<Endpoint> Endpoints { get; }

    public IServiceProvider Services { get; }

    public Assembly? OwnAssembly { get; }

    public SignIn SignIn { get; }

    public HostRuntime Runtime => Services.GetRequiredService<HostRuntime>();

    /// <summary>The host's stage that guards this pipeline's forms, if any. A branch's routing has none.</summary>
    public Stage? CsrfProtection => Stages.Find(stage => IsOwn(stage, StageKind.CsrfProtection));

    public bool HasFallbackPolicy => Options<AuthorizationOptions>().FallbackPolicy is not null;

    public IEnumerable<Endpoint> ProtectedEndpoints => Endpoints.Where(IsProtected);

    public bool HasProtectedEndpoint => ProtectedEndpoints.Any();

    public T Options<T>()
        where T : class => Services.GetRequiredService<IOptions<T>>().Value;

    public bool IsRegistered<T>() =>
        Services.GetService<IServiceProviderIsService>()?.IsService(typeof(T)) == true;

    public Stage? First(string kind) => Stages.Find(stage => stage.Kind == kind);

    public Stage? Last(string kind) => Stages.FindLast(stage => stage.Kind == kind);

    /// <summary>Pairs the first stage of this kind with each stage above it. Empty if there is none.</summary>
    public IEnumerable<StagePair> EachBefore(string kind)
    {
        var late = First(kind);
        if (late is null)
        {
            return [];
        }

        return Stages.TakeWhile(stage => stage != late).Select(early => new StagePair(early, late));
    }

    /// <summary>
    /// Finds a stage of the early kind that stands above every one of the late kind, and so never has its
    /// benefit. Null if there is none.
    /// </summary>
    public StagePair? FindBefore(string early, string late) =>
        EachBefore(late).FirstOrDefault(pair => pair.Early.Kind == early);

    /// <summary>
    /// Like <see cref="FindBefore"/>, for a fault that one more stage of the early kind, further down,
    /// would put right. Null unless all of that kind stand above the late one.
    /// </summary>
    public StagePair? FindOnlyBefore(string early, string late)
    {
        var last = Last(early);
        return EachBefore(late).FirstOrDefault(pair => pair.Early == last);
    }

    /// <summary>
    /// Like <see cref="FindOnlyBefore"/>, for the routing that picks this pipeline's endpoints. A branch has
    /// its own.
    /// </summary>
    public StagePair? FindOnlyBeforeRouting(string kind)
    {
        var last = Last(kind);
        var routing = Stages.Find(stage => IsOwn(stage, StageKind.Routing));
        if (last is null || routing is null || last.Index >= routing.Index)
        {
            return null;
        }

        return new StagePair(last, routing);
    }

    /// <summary>The rule's finding, if <see cref="FindBefore"/> finds its pair.</summary>
    public IEnumerable<Finding> ReportBefore(Rule rule) =>
        FindBefore(rule.Pair!.Value.Early, rule.Pair.Value.Late) is { } pair ? [pair.ToFinding(rule)] : [];

    /// <summary>The rule's finding, if <see cref="FindOnlyBefore"/> finds its pair.</summary>
    public IEnumerable<Finding> ReportOnlyBefore(Rule rule) =>
        FindOnlyBefore(rule.Pair!.Value.Early, rule.Pair.Value.Late) is { } pair ? [pair.ToFinding(rule)] : [];

    /// <summary>Whether the stage stands above the first routing, where no endpoint is chosen yet.</summary>
    public bool IsBeforeRouting(Stage stage) =>
        EachBefore(StageKind.Routing).Any(pair => pair.Early == stage);

    /// <summary>Whether the stage is of this kind, and in the pipeline's own branch.</summary>
    private bool IsOwn(Stage stage, string kind) => stage.Kind == kind && stage.Parent == _branch;

    private bool IsProtected(Endpoint endpoint) =>
        endpoint.AsksForAuthorization() || (HasFallbackPolicy && !endpoint.Has<IAllowAnonymous>());
}
