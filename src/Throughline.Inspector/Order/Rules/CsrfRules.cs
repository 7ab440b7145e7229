using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>The host's CSRF protection trusts fewer origins than CORS lets in.</summary>
internal static class CsrfRules
{
    public static IEnumerable<Finding> Check(FlatPipeline pipeline)
    {
        var csrf = pipeline.CsrfProtection;
        var cors = pipeline.Last(StageKind.Cors);
        if (csrf is null || cors is null || !Csrf.IsStock(csrf.Instance) || !HasStockPolicyProvider(pipeline))
        {
            yield break;
        }

        // The verdict on a token replaces that of the CSRF protection.
        if (pipeline.Stages.Below(csrf).Any(stage => stage.Kind == StageKind.Antiforgery))
        {
            yield break;
        }

        var options = pipeline.Options<CorsOptions>();
        foreach (var endpoint in pipeline.Endpoints.OfType<RouteEndpoint>().Where(TakesFormsFromOthers))
        {
            // The CSRF protection never sees a policy that was given to UseCors.
            var own = OwnPolicy(endpoint, options);
            var ofCors = own ?? FrameworkState.PolicyOfUseCors(cors.Instance, options);
            var ofCsrf = own ?? options.GetPolicy(options.DefaultPolicyName);
            if (ofCors is null || TrustsOrigins(ofCsrf))
            {
                continue;
            }

            var opening = $"CORS lets another origin call the endpoint at {endpoint.Path()}, but";
            var version = $"on .NET {pipeline.Runtime.Major}";
            string[] stages = [csrf.Name, cors.Name];
            var rule = Catalog.CsrfRefusesCorsOrigin;
            if (TrustsOrigins(ofCors))
            {
                yield return rule.ToFinding(
                    $"{opening} {version} a policy that is given to UseCors earns it no trust. {rule.Symptom}",
                    stages,
                    fix: "Make that policy the default one, or name it on the endpoint with RequireCors.")
                    .AtEndpoint(endpoint);
                continue;
            }

            // A site that is open to all usually means its reads, and keeps its forms for its own pages.
            var mayBeForReads = own is null && ofCors.AllowAnyOrigin;
            yield return rule.About(
                $"{opening} its policy has no AllowCredentials, so {version} that origin is not trusted.",
                stages,
                mayBeForReads ? FindingSeverity.Note : FindingSeverity.Warning).AtEndpoint(endpoint);
        }
    }

    private static bool TrustsOrigins(CorsPolicy? policy) =>
        policy is { SupportsCredentials: true, AllowAnyOrigin: false };

    // Every Blazor page asks for validation too, but its forms are posted by the page itself.
    private static bool TakesFormsFromOthers(RouteEndpoint endpoint)
    {
        var cors = endpoint.Metadata.GetMetadata<ICorsMetadata>();
        var isForCallers = cors is not null || endpoint.Has<IAcceptsMetadata>();
        return endpoint.ValidatesTokens() && isForCallers && cors is not IDisableCorsAttribute;
    }

    private static CorsPolicy? OwnPolicy(Endpoint endpoint, CorsOptions options) =>
        endpoint.Metadata.GetMetadata<ICorsMetadata>() switch
        {
            ICorsPolicyMetadata built => built.Policy,
            IEnableCorsAttribute { PolicyName: { } name } => options.GetPolicy(name),
            _ => null,
        };

    // An app's own provider may give any policy to any request.
    private static bool HasStockPolicyProvider(FlatPipeline pipeline)
    {
        using var scope = pipeline.Services.CreateScope();
        return scope.ServiceProvider.GetService<ICorsPolicyProvider>() is DefaultCorsPolicyProvider;
    }
}
