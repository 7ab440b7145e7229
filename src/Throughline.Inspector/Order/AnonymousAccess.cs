using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Infrastructure;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>How authorization treats a visitor: someone who has not signed in.</summary>
internal sealed class AnonymousAccess(FlatPipeline pipeline)
{
    /// <summary>The stage that surely judges every request. Null if there is none.</summary>
    public Stage? Authorization
    {
        get
        {
            // The app's own result handler may let a refused request through.
            using var scope = pipeline.Services.CreateScope();
            var resultHandler = scope.ServiceProvider.GetService<IAuthorizationMiddlewareResultHandler>();
            if (resultHandler is null || !resultHandler.GetType().IsFramework())
            {
                return null;
            }

            return pipeline.Stages.Find(stage => stage.Kind == StageKind.Authorization && !stage.IsConditional());
        }
    }

    public bool FallbackRefusesThem => RefusesThem(pipeline.Options<AuthorizationOptions>().FallbackPolicy);

    /// <summary>Whether a browser is signed in by another site or by Windows, with no page of this app.</summary>
    public bool SignInElsewhere
    {
        get
        {
            var handler = ChallengeScheme?.HandlerType;
            return typeof(IAuthenticationRequestHandler).IsAssignableFrom(handler)
                || ChallengeScheme?.Name is "Negotiate" or "Windows"
                || Cookie?.ForwardChallenge is not null;
        }
    }

    /// <summary>Where a refused visitor is sent. Null if that is not a page of this app.</summary>
    public string? LoginPath
    {
        get
        {
            var cookie = Cookie;
            var forwards = cookie?.ForwardChallenge is not null
                || cookie?.ForwardDefault is not null
                || cookie?.ForwardDefaultSelector is not null;
            var hasOwnEvents = cookie?.EventsType is not null
                || cookie?.Events.GetType() != typeof(CookieAuthenticationEvents);
            return pipeline.SignIn.RedirectsToLogin && !forwards && !hasOwnEvents ? cookie?.LoginPath.Value : null;
        }
    }

    private AuthenticationScheme? ChallengeScheme =>
        pipeline.Services.GetService<IAuthenticationSchemeProvider>()
            ?.GetDefaultChallengeSchemeAsync().GetAwaiter().GetResult();

    private CookieAuthenticationOptions? Cookie
    {
        get
        {
            var scheme = ChallengeScheme;
            if (scheme?.HandlerType != typeof(CookieAuthenticationHandler))
            {
                return null;
            }

            return pipeline.Services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>()
                .Get(scheme.Name);
        }
    }

    /// <summary>Whether the endpoint says nothing of who may use it, so the fallback policy decides.</summary>
    public static bool IsLeftToFallback(Endpoint endpoint) =>
        !endpoint.AsksForAuthorization() && !endpoint.Has<IAllowAnonymous>() && !endpoint.ShortCircuits();

    /// <summary>Whether the endpoint surely refuses a visitor, and has the default scheme challenge them.</summary>
    public bool AreChallengedAt(Endpoint endpoint)
    {
        if (endpoint.Has<IAllowAnonymous>() || endpoint.ShortCircuits())
        {
            return false;
        }

        var policy = endpoint.CombinedPolicy(pipeline.Services);
        return RefusesThem(policy) && policy!.AuthenticationSchemes.All(name => name == ChallengeScheme?.Name);
    }

    // An assertion, or a requirement of the app's own, may well let a visitor in.
    private static bool RefusesThem(AuthorizationPolicy? policy) =>
        policy is not null && policy.Requirements.Any(NeedsUser);

    private static bool NeedsUser(IAuthorizationRequirement requirement) =>
        requirement is DenyAnonymousAuthorizationRequirement or RolesAuthorizationRequirement
            or ClaimsAuthorizationRequirement or NameAuthorizationRequirement;
}
