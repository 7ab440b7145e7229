using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;

namespace Throughline.Inspector.Tracing;

/// <summary>What was known when a request was refused. The request's services forget it as the request ends.</summary>
/// <param name="Schemes">The authentication schemes that had run.</param>
internal sealed record AccessEvidence(Step Step, List<SchemeAttempt> Schemes)
{
    public const string FallbackPolicy = "the fallback policy";

    /// <summary>The check that failed. Null if the app's own code answered 401 or redirected.</summary>
    public AuthorizationHandlerContext? Check { get; init; }

    /// <summary>Such as "the default policy".</summary>
    public string Policy { get; init; } = "a policy";

    /// <summary>Each requirement that was not met, and each reason that a handler gave.</summary>
    public List<string> Failures { get; init; } = [];
}

/// <param name="Result">Null if the handler keeps none.</param>
internal sealed record SchemeAttempt(string Name, IAuthenticationHandler Handler, AuthenticateResult? Result);
