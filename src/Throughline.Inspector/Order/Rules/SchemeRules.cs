using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Authentication runs only the default scheme. One that a policy names waits for authorization.</summary>
internal static class SchemeRules
{
    public static IEnumerable<Finding> Check(FlatPipeline pipeline)
    {
        var schemes = pipeline.Services.GetService<IAuthenticationSchemeProvider>();
        var above = pipeline.EachBefore(StageKind.Authorization).ToList();
        var readers = above.FindAll(pair => !pair.Early.IsImplicit && ReadsUser(pipeline, pair.Early));
        var appFindsUser = above.Exists(pair =>
            pair.Early.IsCustomOrInline() && pipeline.ModelOf(pair.Early).Provides.Contains(RequestData.User));
        if (schemes is null || readers.Count == 0 || appFindsUser)
        {
            yield break;
        }

        var usual = schemes.GetDefaultAuthenticateSchemeAsync().GetAwaiter().GetResult();
        var named = pipeline.ProtectedEndpoints.Select(endpoint => SchemesOf(endpoint, pipeline)).ToList();
        var late = named.FindAll(names => names.Count > 0 && !names.Contains(usual?.Name));
        if (late.Count == 0 || (usual is not null && Forwards(usual, pipeline.Services)))
        {
            yield break;
        }

        var neverSeesUser = usual is null || late.Count == named.Count;
        foreach (var pair in readers)
        {
            // A limiter stands above authorization on purpose. Above authentication, another rule reports a stage.
            var isLimiter = pair.Early.Kind == StageKind.RateLimiter;
            var isReported = usual is not null
                && pipeline.EachBefore(StageKind.Authentication).Any(other => other.Early == pair.Early);
            if (isReported || (isLimiter && !neverSeesUser))
            {
                continue;
            }

            var looksAgain = pipeline.ModelOf(pair.Early).CanDoWithout.Contains(RequestData.User);
            yield return pair.ToFinding(
                Catalog.UserReadBeforeScheme,
                neverSeesUser && !looksAgain ? FindingSeverity.Warning : FindingSeverity.Note,
                $"It reads the user, but the scheme \"{late[0][0]}\" is not the default, and runs only in "
                + "Authorization. Someone who signs in with it is still a visitor there.");
        }
    }

    private static bool ReadsUser(FlatPipeline pipeline, Stage stage) => stage.Kind == StageKind.RateLimiter
        ? pipeline.CallbacksIn(pipeline.Options<RateLimiterOptions>()) is var limits
            && limits.Has(EffectKind.Reads, RequestData.User) && !limits.Has(EffectKind.ChecksFor, RequestData.User)
        : pipeline.ModelOf(stage).Needs.Contains(RequestData.User);

    private static IReadOnlyList<string> SchemesOf(Endpoint endpoint, FlatPipeline pipeline)
    {
        try
        {
            var policy = AuthorizationPolicy.CombineAsync(
                pipeline.Services.GetRequiredService<IAuthorizationPolicyProvider>(),
                endpoint.Metadata.GetOrderedMetadata<IAuthorizeData>(),
                endpoint.Metadata.GetOrderedMetadata<AuthorizationPolicy>());
            return policy.GetAwaiter().GetResult()?.AuthenticationSchemes ?? [];
        }
        catch (InvalidOperationException)
        {
            // The policy does not exist, so it names no scheme.
            return [];
        }
    }

    /// <summary>Whether the scheme may have another one find the user, as a policy scheme does.</summary>
    private static bool Forwards(AuthenticationScheme scheme, IServiceProvider services)
    {
        var optionsType = Closures.WithBases(scheme.HandlerType)
            .SelectMany(type => type.GenericTypeArguments)
            .FirstOrDefault(typeof(AuthenticationSchemeOptions).IsAssignableFrom);
        if (optionsType is null)
        {
            return true;
        }

        var monitor = services.GetRequiredService(typeof(IOptionsMonitor<>).MakeGenericType(optionsType));
        var options = ((IOptionsMonitor<AuthenticationSchemeOptions>)monitor).Get(scheme.Name);
        return options is not { ForwardAuthenticate: null, ForwardDefault: null, ForwardDefaultSelector: null };
    }
}
