using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Browser;

/// <summary>The policy that the CORS stage chose for a request.</summary>
/// <param name="Title">What to call it in a sentence.</param>
/// <param name="Policy">Null if the stage looked for a policy that does not exist.</param>
internal sealed record AppliedPolicy(string Title, CorsPolicy? Policy)
{
    /// <summary>Chooses as the stage does: the endpoint's policy, then the stage's own, then the default.</summary>
    /// <returns>Null if the app's own provider chose. That is the app's code, so it is not asked again.</returns>
    public static AppliedPolicy? Of(Step cors, IServiceProvider services)
    {
        var metadata = cors.Endpoint?.Metadata.GetMetadata<ICorsMetadata>();
        if (metadata is ICorsPolicyMetadata inline)
        {
            return new AppliedPolicy("the endpoint's CORS policy", inline.Policy);
        }

        var name = (metadata as IEnableCorsAttribute)?.PolicyName;
        if (name is null && FrameworkState.CorsPolicy(cors.Stage.Instance) is { } built)
        {
            return new AppliedPolicy("the policy given to UseCors", built);
        }

        using var scope = services.CreateScope();
        if (scope.ServiceProvider.GetService<ICorsPolicyProvider>() is not DefaultCorsPolicyProvider)
        {
            return null;
        }

        name ??= FrameworkState.CorsPolicyName(cors.Stage.Instance);
        var options = services.GetRequiredService<IOptions<CorsOptions>>().Value;
        var title = name is null ? "the default CORS policy" : $"the CORS policy \"{name}\"";
        return new AppliedPolicy(title, options.GetPolicy(name ?? options.DefaultPolicyName));
    }
}
