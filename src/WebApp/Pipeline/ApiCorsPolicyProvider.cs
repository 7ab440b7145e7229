using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.Extensions.Options;

namespace WebApp.Pipeline;

/// <summary>Chooses by path, not by endpoint, because the API's 404s and 405s have no endpoint.</summary>
internal sealed class ApiCorsPolicyProvider(IOptions<CorsOptions> cors) : ICorsPolicyProvider
{
    public Task<CorsPolicy?> GetPolicyAsync(HttpContext context, string? policyName)
    {
        var isApi = context.Request.Path.StartsWithSegments("/api");
        return Task.FromResult(isApi ? cors.Value.GetPolicy(ApiCors.Policy) : null);
    }
}
