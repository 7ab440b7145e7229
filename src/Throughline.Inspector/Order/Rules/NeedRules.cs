using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A stage, from whatever assembly, reads something above the stage that provides it.</summary>
internal static class NeedRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. UserReadTooEarly(pipeline),
        .. EndpointReadTooEarly(pipeline),
        .. RouteValuesReadTooEarly(pipeline),
        .. SchemeReadTooEarly(pipeline),
        .. AddressReadTooEarly(pipeline),
        .. SessionReadTooEarly(pipeline),
        .. SocketSoughtTooEarly(pipeline),
    ];

    private static IEnumerable<Finding> UserReadTooEarly(FlatPipeline pipeline)
    {
        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.User))
        {
            // With no default scheme, the stock stage finds no user either.
            var findsUser = pair.Late.Kind != StageKind.Authentication || pipeline.SignIn.HasDefaultScheme;
            if (findsUser)
            {
                var severity = WarningIf(!model.CanDoWithout.Contains(RequestData.User));
                yield return pair.ToFinding(Catalog.UserReadBeforeAuthentication, severity);
            }
        }
    }

    private static IEnumerable<Finding> EndpointReadTooEarly(FlatPipeline pipeline)
    {
        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.Endpoint))
        {
            // Looking for metadata that no endpoint has gives the same answer anywhere.
            var missed = model.Metadata.FirstOrDefault(type => AnEndpointHas(pipeline, type));
            var severity = WarningIf(!model.CanDoWithout.Contains(RequestData.Endpoint));
            if (model.IsOwn && model.Metadata.Count == 0)
            {
                yield return pair.ToFinding(Catalog.EndpointReadBeforeRouting, severity);
            }
            else if (missed is not null)
            {
                yield return pair.ToFinding(
                    Catalog.EndpointReadBeforeRouting,
                    severity,
                    $"It looks for {missed.Name} on the endpoint, and none is chosen there, "
                    + "so it ignores what the endpoints ask of it.");
            }
        }
    }

    private static bool AnEndpointHas(FlatPipeline pipeline, Type metadata) =>
        pipeline.Endpoints.Exists(endpoint => endpoint.Metadata.Any(metadata.IsInstanceOfType));

    private static IEnumerable<Finding> RouteValuesReadTooEarly(FlatPipeline pipeline)
    {
        var hasRouteValues = pipeline.Endpoints
            .OfType<RouteEndpoint>()
            .Any(endpoint => endpoint.RoutePattern.Parameters.Count > 0);
        var readers = EarlyReaders(pipeline, RequestData.RouteValues);
        foreach (var (pair, model) in readers.Where(reader => hasRouteValues || reader.Model.IsOwn))
        {
            yield return pair.ToFinding(
                Catalog.EndpointReadBeforeRouting,
                WarningIf(!model.CanDoWithout.Contains(RequestData.RouteValues) && !model.Reports));
        }
    }

    private static IEnumerable<Finding> SchemeReadTooEarly(FlatPipeline pipeline)
    {
        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.Scheme))
        {
            var actsOnIt = model.Redirects || model.Refuses || model.ProtectiveHeaders.Count > 0;
            yield return pair.ToFinding(Catalog.ForwardedHeadersLate, WarningIf(actsOnIt));
        }
    }

    private static IEnumerable<Finding> AddressReadTooEarly(FlatPipeline pipeline)
    {
        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.ClientAddress))
        {
            // A stage that refuses in another way may mean to check the proxy's own address.
            var limitsRate = model.Refusals.Contains(StatusCodes.Status429TooManyRequests);
            if (model.Refuses || model.IsOwn)
            {
                yield return pair.ToFinding(
                    Catalog.ForwardedHeadersLate,
                    WarningIf(limitsRate),
                    "It reads the client's address, which is the proxy's there.");
            }
        }
    }

    private static IEnumerable<Finding> SessionReadTooEarly(FlatPipeline pipeline)
    {
        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.Session))
        {
            var throws = !model.CanDoWithout.Contains(RequestData.Session);
            yield return throws && model.IsOwn
                ? pair.ToFinding(Catalog.SessionLate)
                : pair.ToFinding(
                    Catalog.SessionLate,
                    WarningIf(throws),
                    "It uses the session, which does not exist there.");
        }
    }

    private static IEnumerable<Finding> SocketSoughtTooEarly(FlatPipeline pipeline)
    {
        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.Upgrade))
        {
            var isFault = model.AcceptsSockets || model.IsOwn;
            yield return pair.ToFinding(
                Catalog.WebSocketsLate,
                isFault ? FindingSeverity.Error : FindingSeverity.Note);
        }
    }

    /// <summary>The stages that need something, and stand above the first stage that provides it.</summary>
    private static IEnumerable<(StagePair Pair, StageModel Model)> EarlyReaders(
        FlatPipeline pipeline, RequestData supply)
    {
        bool Provides(Stage stage) => pipeline.ModelOf(stage).Provides.Contains(supply);

        var provider = pipeline.Stages.Find(Provides);
        if (provider is null)
        {
            yield break;
        }

        // A Map above the provider leaves before it too. Its branch has no use for this pipeline's endpoints.
        var entersBranches = supply is not (RequestData.Endpoint or RequestData.RouteValues);
        foreach (var above in pipeline.Stages.TakeWhile(stage => stage != provider))
        {
            var stages = entersBranches ? above.WithBranches() : [above];
            foreach (var stage in stages.TakeWhile(stage => !Provides(stage)))
            {
                // The app cannot move what a startup filter has added.
                var model = pipeline.ModelOf(stage);
                if (model.Needs.Contains(supply) && !stage.IsImplicit)
                {
                    yield return (new StagePair(stage, provider), model);
                }
            }
        }
    }

    private static FindingSeverity WarningIf(bool isFault) =>
        isFault ? FindingSeverity.Warning : FindingSeverity.Note;
}
