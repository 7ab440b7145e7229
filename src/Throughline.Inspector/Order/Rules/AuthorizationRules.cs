using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Authorization must know who is asking, and which endpoint they will reach.</summary>
internal static class AuthorizationRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. AuthorizationBeforeAuthentication(pipeline),
        .. AuthorizationBeforeRouting(pipeline),
        .. AuthorizationBeforeRewrite(pipeline),
    ];

    private static IEnumerable<Finding> AuthorizationBeforeAuthentication(FlatPipeline pipeline)
    {
        var pair = pipeline.FindBefore(StageKind.Authorization, StageKind.Authentication);
        if (pair is null)
        {
            yield break;
        }

        var reliesOnDefaultScheme = pipeline.ProtectedEndpoints.Any(pipeline.SignIn.ReliesOnDefaultScheme);

        // Above routing it sees no endpoint, so with no fallback policy it lets everyone through. That is
        // harmless if a second authorization stage, below authentication, does the work.
        var refusesUsers = pipeline.HasFallbackPolicy || !pipeline.IsBeforeRouting(pair.Early);
        var hasNoSecond = pipeline.FindOnlyBefore(StageKind.Authorization, StageKind.Authentication) is not null;

        if (reliesOnDefaultScheme && (refusesUsers || hasNoSecond))
        {
            yield return pair.ToFinding(Catalog.AuthorizationBeforeAuthentication);
        }
    }

    private static IEnumerable<Finding> AuthorizationBeforeRouting(FlatPipeline pipeline)
    {
        var pair = pipeline.FindOnlyBeforeRouting(StageKind.Authorization);
        if (pair is not null && pipeline.HasProtectedEndpoint)
        {
            yield return pair.ToFinding(Catalog.AuthorizationBeforeRouting);
        }
    }

    private static IEnumerable<Finding> AuthorizationBeforeRewrite(FlatPipeline pipeline)
    {
        // Authorization that never sees an endpoint is the worse fault, and has its own rule.
        var authorization = pipeline.Last(StageKind.Authorization);
        var seesNoEndpoint = pipeline.FindOnlyBeforeRouting(StageKind.Authorization) is not null;
        if (authorization is null || seesNoEndpoint)
        {
            yield break;
        }

        var protectedEndpoints = pipeline.ProtectedEndpoints.ToList();
        foreach (var stage in pipeline.Stages.Below(authorization))
        {
            if (!authorization.RunsAgainAfter(stage) && stage.CanSendTo(pipeline, protectedEndpoints))
            {
                yield return new StagePair(authorization, stage).ToFinding(Catalog.AuthorizationBeforeRewrite);
            }
        }
    }
}
