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

    /// <summary>Start-up and a trace can both find this fault, and each has its own symptom.</summary>
    public static Finding RewriteFinding(StagePair pair, string symptom) =>
        pair.ToFinding("authorization-before-rewrite", FindingSeverity.Error, symptom);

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
            yield return pair.ToFinding(
                "authorization-before-authentication",
                FindingSeverity.Error,
                "It sees every user as anonymous, so a valid user is refused.");
        }
    }

    private static IEnumerable<Finding> AuthorizationBeforeRouting(FlatPipeline pipeline)
    {
        var pair = pipeline.FindOnlyBeforeRouting(StageKind.Authorization);
        if (pair is not null && pipeline.HasProtectedEndpoint)
        {
            yield return pair.ToFinding(
                "authorization-before-routing",
                FindingSeverity.Error,
                "It sees no endpoint, so every protected endpoint throws.");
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
            if (stage.CanSendTo(pipeline, protectedEndpoints))
            {
                yield return RewriteFinding(
                    new StagePair(authorization, stage),
                    "It judges the first path, and the request then goes to another endpoint: "
                    + "a protected one is reached unchecked, or throws.");
            }
        }
    }
}
