using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;

namespace Throughline.Inspector.Order;

/// <summary>What the rules ask of an endpoint's metadata.</summary>
internal static class EndpointFacts
{
    public static bool Has<TMetadata>(this Endpoint endpoint)
        where TMetadata : class => endpoint.Metadata.GetMetadata<TMetadata>() is not null;

    /// <summary>Whether the endpoint itself asks for authorization. A fallback policy does not count.</summary>
    public static bool AsksForAuthorization(this Endpoint endpoint)
    {
        var hasPolicy = endpoint.Has<IAuthorizeData>() || endpoint.Has<AuthorizationPolicy>();
        return hasPolicy && !endpoint.Has<IAllowAnonymous>();
    }

    /// <summary>The policy that judges the endpoint. Null if there is none, or it names an unknown one.</summary>
    public static AuthorizationPolicy? CombinedPolicy(this Endpoint endpoint, IServiceProvider services)
    {
        var provider = services.GetRequiredService<IAuthorizationPolicyProvider>();
        var guards = endpoint.Metadata.GetOrderedMetadata<IAuthorizeData>();
        var namesUnknownPolicy = guards.Any(guard => !string.IsNullOrWhiteSpace(guard.Policy)
            && provider.GetPolicyAsync(guard.Policy).GetAwaiter().GetResult() is null);
        if (namesUnknownPolicy)
        {
            return null;
        }

        var policies = endpoint.Metadata.GetOrderedMetadata<AuthorizationPolicy>();
        return AuthorizationPolicy.CombineAsync(provider, guards, policies).GetAwaiter().GetResult();
    }

    public static bool AnswersGet(this Endpoint endpoint)
    {
        var methods = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [];
        return methods.Count == 0 || methods.Any(HttpMethods.IsGet);
    }

    public static bool IsCatchAll(this RouteEndpoint endpoint) =>
        endpoint.RoutePattern.Parameters.Any(parameter => parameter.IsCatchAll);

    /// <summary>Whether it needs an antiforgery (CSRF) token, as one that binds a form does.</summary>
    public static bool ValidatesTokens(this Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<IAntiforgeryMetadata>()?.RequiresValidation == true;
}
