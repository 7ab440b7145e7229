using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.Extensions.Options;

namespace WebApp.Pipeline;

/// <summary>Chooses by path where no policy is named, because the API's 404s and 405s have no endpoint.</summary>
internal sealed class ApiCorsPolicyProvider(IOptions<CorsOptions> cors) : ICorsPolicyProvider
{
    public Task<CorsPolicy?> GetPolicyAsync(HttpContext context, string? policyName)
    {
        // As in the stock provider, no name means the default policy. This site has none until you add one.
        var stock = cors.Value.GetPolicy(policyName ?? cors.Value.DefaultPolicyName);
        if (policyName is not null || !context.Request.Path.StartsWithSegments("/api"))
        {
            return Task.FromResult(stock);
        }

        // The API's policy serves the origins that it lists. A default policy serves the others.
        var api = cors.Value.GetPolicy(ApiCors.Policy)!;
        var isListed = api.AllowAnyOrigin || api.IsOriginAllowed(context.Request.Headers.Origin.ToString());
        var asksForDefault = context.GetEndpoint()?.Metadata.GetMetadata<IEnableCorsAttribute>() is not null;
        return Task.FromResult<CorsPolicy?>(isListed && !asksForDefault ? api : stock ?? api);
    }
}
