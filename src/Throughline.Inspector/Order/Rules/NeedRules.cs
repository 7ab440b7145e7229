using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>
/// A stage, from whatever assembly, reads something above the stage that provides it. These share their
/// ids with the rules for the app's own code, so a fault that both find is reported once.
/// </summary>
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

    /// <summary>Start-up and a trace can both find this fault.</summary>
    public static Finding UserFinding(StagePair pair, bool isFault) => pair.ToFinding(
        "user-read-before-authentication",
        WarningIf(isFault),
        "It reads the user, who is always anonymous there.");

    private static IEnumerable<Finding> UserReadTooEarly(FlatPipeline pipeline)
    {
        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.User))
        {
            // With no default scheme, the stock stage finds no user either.
            var findsUser = pair.Late.Kind != StageKind.Authentication || pipeline.SignIn.HasDefaultScheme;
            if (findsUser)
            {
                yield return UserFinding(pair, isFault: !model.CanDoWithout.Contains(RequestData.User));
            }
        }
    }

    private static IEnumerable<Finding> EndpointReadTooEarly(FlatPipeline pipeline)
    {
        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.Endpoint))
        {
            // Looking for metadata that no endpoint has gives the same answer anywhere.
            var missed = model.Metadata.FirstOrDefault(type => AnEndpointHas(pipeline, type));
            if (missed is not null)
            {
                yield return pair.ToFinding(
                    "endpoint-read-before-routing",
                    WarningIf(!model.CanDoWithout.Contains(RequestData.Endpoint)),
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
        if (!hasRouteValues)
        {
            yield break;
        }

        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.RouteValues))
        {
            yield return pair.ToFinding(
                "endpoint-read-before-routing",
                WarningIf(!model.CanDoWithout.Contains(RequestData.RouteValues) && !model.Reports),
                "It reads the route values, which are empty there.");
        }
    }

    private static IEnumerable<Finding> SchemeReadTooEarly(FlatPipeline pipeline)
    {
        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.Scheme))
        {
            var actsOnIt = model.Redirects || model.Refuses || model.ProtectiveHeaders.Count > 0;
            yield return pair.ToFinding(
                "forwarded-headers-late",
                WarningIf(actsOnIt),
                "It reads the scheme, and behind a proxy that ends TLS every request looks like HTTP there.");
        }
    }

    private static IEnumerable<Finding> AddressReadTooEarly(FlatPipeline pipeline)
    {
        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.ClientAddress))
        {
            // A stage that refuses in another way may mean to check the proxy's own address.
            var limitsRate = model.Refusals.Contains(StatusCodes.Status429TooManyRequests);
            if (model.Refuses)
            {
                yield return pair.ToFinding(
                    "forwarded-headers-late",
                    WarningIf(limitsRate),
                    "It judges clients by their address, and every client has the proxy's there.");
            }
        }
    }

    private static IEnumerable<Finding> SessionReadTooEarly(FlatPipeline pipeline)
    {
        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.Session))
        {
            yield return pair.ToFinding(
                "session-late",
                WarningIf(!model.CanDoWithout.Contains(RequestData.Session)),
                "It uses the session, which does not exist there.");
        }
    }

    private static IEnumerable<Finding> SocketSoughtTooEarly(FlatPipeline pipeline)
    {
        foreach (var (pair, model) in EarlyReaders(pipeline, RequestData.Upgrade))
        {
            yield return pair.ToFinding(
                "websockets-late",
                model.AcceptsSockets ? FindingSeverity.Error : FindingSeverity.Note,
                "It looks for a socket, but no request is one there.");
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
