using System.Security.Claims;
using Microsoft.AspNetCore.Authorization.Infrastructure;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Access;

/// <summary>Explains a 401, a 403, or a cookie scheme's redirect in place of either.</summary>
internal sealed class RefusalFinder(IServiceProvider services) : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var refusal = request.Evidence.OfType<AccessEvidence>().FirstOrDefault();
        if (refusal is null)
        {
            return [];
        }

        var user = refusal.Check?.User ?? WatchedUser.Peek(request.Context) ?? new ClaimsPrincipal();
        var isSignedIn = user.Identities.Any(identity => identity.IsAuthenticated);
        if (refusal.Check is null)
        {
            // Without a challenge, the app had a reason of its own, such as a wrong password.
            var wasChallenged = request.Evidence.OfType<LogEvidence>()
                .Any(logged => logged.Event.Name == "AuthenticationSchemeChallenged");
            return wasChallenged && !isSignedIn ? ExplainCredentials(refusal, request) : [];
        }

        if (isSignedIn)
        {
            return UnmetRequirements.Explain(refusal, refusal.Check);
        }

        var needsUser = refusal.Check.PendingRequirements.Any(requirement => requirement
            is DenyAnonymousAuthorizationRequirement or RolesAuthorizationRequirement
            or ClaimsAuthorizationRequirement or NameAuthorizationRequirement);
        if (!needsUser)
        {
            return [.. ExplainCredentials(refusal, request), .. UnmetRequirements.Explain(refusal, refusal.Check)];
        }

        return user.Claims.Any()
            ? [NoAuthenticationType(user)]
            : ExplainCredentials(refusal, request).DefaultIfEmpty(NotSignedIn(refusal, request));
    }

    private List<TraceCause> ExplainCredentials(AccessEvidence refusal, FinishedRequest request)
    {
        var unread = UnreadCredentials.Explain(refusal, request, services).ToList();

        // A token in the wrong form fails too, but the form is the cause.
        var formIsWrong = unread.Exists(cause => cause.Kind == UnreadCredentials.WrongForm);
        var failed = refusal.Schemes
            .Where(scheme => !(formIsWrong && UnreadCredentials.ReadsBearerTokens(scheme.Handler.GetType())))
            .Select(scheme => FailedSchemes.Explain(scheme, request.Context.Request))
            .OfType<TraceCause>();
        return [.. unread, .. failed, .. NotAccepted(refusal)];
    }

    /// <summary>A policy that names its schemes forgets the user that any other scheme signed in.</summary>
    private static IEnumerable<TraceCause> NotAccepted(AccessEvidence refusal)
    {
        var signedIn = refusal.Schemes.Find(scheme => scheme.Result?.Principal?.Identity?.IsAuthenticated == true);
        var others = refusal.Schemes.Where(scheme => scheme.Result?.Succeeded == false).ToList();
        if (refusal.Check is not null && signedIn is not null && others.Count > 0)
        {
            yield return AccessCause.OfAuthorization(
                "scheme-not-accepted",
                $"The scheme \"{signedIn.Name}\" signed the user in, but {refusal.Policy} does not use that scheme. "
                    + $"{AccessCause.Quote(others.Select(scheme => scheme.Name))} signed nobody in.",
                $"Add \"{signedIn.Name}\" to its AuthenticationSchemes, or send the credentials that it asks for.");
        }
    }

    private static TraceCause NoAuthenticationType(ClaimsPrincipal user) => AccessCause.OfAuthentication(
        "identity-not-authenticated",
        $"The user has claims ({AccessCause.Quote(user.Claims.Select(claim => claim.Type))}), but its identity has "
            + "no authentication type, so it counts as anonymous.",
        "Give the identity one, as in new ClaimsIdentity(claims, schemeName).");

    private static TraceCause NotSignedIn(AccessEvidence refusal, FinishedRequest request)
    {
        var found = refusal.Schemes.Count == 0
            ? "no authentication scheme had run"
            : $"the schemes that ran ({AccessCause.Quote(refusal.Schemes.Select(scheme => scheme.Name))}) found none";
        if (refusal.Policy == AccessEvidence.FallbackPolicy)
        {
            var covered = refusal.Step.Endpoint is null
                ? "a request that matches no endpoint"
                : "an endpoint that has no policy of its own";
            return AccessCause.OfAuthorization(
                "fallback-policy",
                $"The fallback policy also covers {covered}. It needs a signed-in user, and {found}.",
                refusal.Step.Endpoint is null
                    ? "Check the path. If it is a public file, serve it above UseAuthorization."
                    : "Sign in, or call AllowAnonymous() on the endpoint if it is public.");
        }

        return AccessCause.OfAuthorization(
            "not-signed-in",
            $"A signed-in user is needed by {refusal.Policy}, and {found}.",
            refusal.Schemes.Count == 0
                ? HowToRunAScheme(refusal, request)
                : "Sign in, and send the cookie or token with the request.");
    }

    public static string HowToRunAScheme(AccessEvidence refusal, FinishedRequest request)
    {
        var authenticationRan = request.Steps
            .Take(request.Steps.IndexOf(refusal.Step) + 1)
            .Any(step => step.Stage.Kind == StageKind.Authentication);
        return authenticationRan
            ? "Name the scheme in the policy's AuthenticationSchemes, or make it the default in AddAuthentication."
            : "Register a scheme with AddAuthentication, and call UseAuthentication above UseAuthorization.";
    }
}
