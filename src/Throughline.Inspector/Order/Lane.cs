using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>One way through the pipeline, as a flat list: the main line, or the main line as far as a Map and then its branch.</summary>
internal sealed class Lane
{
    private readonly Stage? _branch;

    private Lane(List<Stage> stages, Stage? branch, IServiceProvider services, OwnCode code)
    {
        (All, Services, Code, SignIn, _branch) = (stages, services, code, new SignIn(services), branch);
        Stages = [.. stages.Take(stages.Find(stage => stage.Kind == "Endpoint" && stage.Parent == branch) is { } last ? stages.IndexOf(last) + 1 : stages.Count)];
        Endpoints = [.. stages.Where(stage => stage.Kind == "Routing" && stage.Parent == branch)
            .SelectMany(routing => Closures.Find<EndpointDataSource>(routing.Instance)?.Endpoints ?? []).Distinct()];
    }

    public List<Stage> All { get; }

    /// <summary>The stages that a request for an endpoint passes. They end where the endpoints run.</summary>
    public List<Stage> Stages { get; }

    public List<Endpoint> Endpoints { get; }

    public IServiceProvider Services { get; }

    public OwnCode Code { get; }

    public SignIn SignIn { get; }

    public bool HasFallbackPolicy => Options<AuthorizationOptions>().FallbackPolicy is not null;

    public IEnumerable<Endpoint> Protected => Endpoints.Where(endpoint => IsProtected(endpoint) || (HasFallbackPolicy && !endpoint.Has<IAllowAnonymous>()));

    public static bool IsProtected(Endpoint endpoint) =>
        (endpoint.Has<IAuthorizeData>() || endpoint.Has<AuthorizationPolicy>()) && !endpoint.Has<IAllowAnonymous>();

    public static bool ChecksTokens(Endpoint endpoint) => endpoint.Metadata.GetMetadata<IAntiforgeryMetadata>() is { RequiresValidation: true };

    public static IEnumerable<Lane> Of(IReadOnlyList<Stage> stages, IServiceProvider services, OwnCode code)
    {
        static IEnumerable<Stage> Flatten(IEnumerable<Stage> line) =>
            line.SelectMany(stage => stage.Kind == "UseWhen" ? Flatten(stage.Branch) : [stage]);

        IEnumerable<Lane> Walk(List<Stage> line, Stage? branch) => line
            .Where(stage => stage.Kind is "Map" or "MapWhen" && stage.Index > (branch?.Index ?? -1))
            .SelectMany(map => Walk([.. line.TakeWhile(stage => stage != map), .. Flatten(map.Branch)], map))
            .Prepend(new Lane(line, branch, services, code));

        return Walk([.. Flatten(stages.Where(stage => stage.Parent is null))], null);
    }

    public T Options<T>()
        where T : class => Services.GetRequiredService<IOptions<T>>().Value;

    public bool IsRegistered<T>() => Services.GetService<IServiceProviderIsService>()?.IsService(typeof(T)) == true;

    public Stage? First(string kind) => Stages.Find(stage => stage.Kind == kind);

    public Stage? Last(string kind) => Stages.FindLast(stage => stage.Kind == kind);

    /// <summary>The stages that a request meets before the first of this kind. None if there is no such stage.</summary>
    public IEnumerable<Stage> Above(string kind) => First(kind) is { } stage ? Stages.TakeWhile(other => other != stage) : [];

    /// <summary>Whether a stage of the first kind stands above every one of the second, and so never has its benefit.</summary>
    public (Stage Early, Stage Late)? Ahead(string early, string late) =>
        Above(late).FirstOrDefault(stage => stage.Kind == early) is { } stage ? (stage, First(late)!) : null;

    /// <summary>Whether all stages of the first kind stand above the second. One more below it would put that right.</summary>
    public (Stage Early, Stage Late)? OnlyAhead(string early, string late) =>
        Last(early) is { } stage && Above(late).Contains(stage) ? (stage, First(late)!) : null;

    /// <summary>Whether all stages of this kind stand above the routing that picks this lane's endpoints. A branch has its own.</summary>
    public (Stage Early, Stage Late)? Blind(string kind) =>
        Last(kind) is { } stage && Stages.Find(other => other.Kind == "Routing" && other.Parent == _branch) is { } routing && stage.Index < routing.Index
            ? (stage, routing)
            : null;
}
