using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OutputCaching;
using Throughline.Inspector.Order.Wiring;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Order.Rules;

/// <summary>The name of a policy or of a scheme has to resolve to one.</summary>
internal sealed class NameRules(FlatPipeline pipeline, IServiceProvider scope)
{
    /// <summary>IIS and HTTP.sys add this scheme themselves, so it exists only where they are the server.</summary>
    private const string ServersScheme = "Windows";

    private readonly NameUses _uses = new(pipeline);
    private readonly List<Finding> _findings = [];

    public static IEnumerable<Finding> Check(FlatPipeline pipeline)
    {
        var scope = pipeline.Services.CreateAsyncScope();
        try
        {
            return new NameRules(pipeline, scope.ServiceProvider).CheckEachKind();
        }
        finally
        {
            // The app's own provider may use a service that can only be disposed of asynchronously.
            scope.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    private List<Finding> CheckEachKind()
    {
        var gaps = scope.GetRequiredService<CheckGaps>();
        gaps.Attempt("the names of authorization policies", CheckAuthorization);
        gaps.Attempt("the names of CORS policies", CheckCors);
        gaps.Attempt("the names of rate limit policies", CheckRateLimits);
        gaps.Attempt("the names of cache policies", CheckCaches);
        gaps.Attempt("the names of timeout policies", CheckTimeouts);
        gaps.Attempt("the names of schemes", CheckSchemes);
        return _findings;
    }

    private void CheckAuthorization()
    {
        if (scope.GetService<IAuthorizationPolicyProvider>() is { } provider)
        {
            Report(
                Catalog.UnknownPolicy, "authorization policy", _uses.Authorization,
                exists: name => provider.GetPolicyAsync(name).GetAwaiter().GetResult() is not null,
                known: () => NamedPolicies.In(pipeline.Options<AuthorizationOptions>()));
        }
    }

    private void CheckCors() => Report(
        Catalog.UnknownPolicy, "CORS policy", _uses.Cors, CorsPolicyMayExist,
        known: () => NamedPolicies.In(pipeline.Options<CorsOptions>()).Except([new CorsOptions().DefaultPolicyName]));

    private bool CorsPolicyMayExist(string name)
    {
        // This context has no request, so a provider that chooses by the request throws. Its answer to one
        // made-up request would say nothing of the others.
        var noRequest = new DefaultHttpContext(new FeatureCollection()) { RequestServices = scope };
        try
        {
            var provider = scope.GetService<ICorsPolicyProvider>();
            return provider is null || provider.GetPolicyAsync(noRequest, name).GetAwaiter().GetResult() is not null;
        }
        catch (NullReferenceException)
        {
            return true;
        }
    }

    // UseRateLimiter may be given options of its own, so the stages are asked.
    private void CheckRateLimits()
    {
        var limiters = pipeline.AllStages
            .Where(stage => stage.Kind == StageKind.RateLimiter)
            .Select(stage => stage.Instance)
            .OfType<object>()
            .ToList();
        Report(
            Catalog.UnknownPolicy, "rate limit policy", limiters.Count > 0 ? _uses.RateLimits : [],
            exists: name => limiters.Exists(limiter => NamedPolicies.Has(limiter, name)),
            known: () => limiters.SelectMany(NamedPolicies.In));
    }

    private void CheckCaches()
    {
        var cache = pipeline.Options<OutputCacheOptions>();
        Report(
            Catalog.UnknownPolicy, "output cache policy", _uses.OutputCache,
            exists: name => NamedPolicies.CacheProviderHas(scope, name) ?? NamedPolicies.Has(cache, name),
            known: () => NamedPolicies.In(cache));

        var profiles = pipeline.Options<MvcOptions>().CacheProfiles;
        Report(Catalog.UnknownPolicy, "cache profile", _uses.CacheProfiles, profiles.ContainsKey, () => profiles.Keys);
    }

    private void CheckTimeouts()
    {
        var policies = pipeline.Options<RequestTimeoutOptions>().Policies;
        Report(Catalog.UnknownPolicy, "timeout policy", _uses.Timeouts, policies.ContainsKey, () => policies.Keys);
    }

    private void CheckSchemes()
    {
        // The app's own version of either service may give a name any meaning.
        if (IsReplaced<IAuthenticationHandlerProvider>() || IsReplaced<IPolicyEvaluator>())
        {
            return;
        }

        var provider = scope.GetService<IAuthenticationSchemeProvider>();
        var schemes = provider?.GetAllSchemesAsync().GetAwaiter().GetResult().ToList() ?? [];
        Report(
            Catalog.UnknownScheme, "authentication scheme", new SchemeUses(pipeline, scope).Find(schemes),
            exists: name => name == ServersScheme || provider?.GetSchemeAsync(name).GetAwaiter().GetResult() != null,
            known: () => schemes.Select(scheme => scheme.Name));
    }

    private bool IsReplaced<T>() => scope.GetService<T>() is { } service && !service.GetType().IsFramework();

    private void Report(
        Rule rule, string kind, IEnumerable<NameUse> uses, Func<string, bool> exists, Func<IEnumerable<string>> known)
    {
        var placesByName = uses.Where(use => use.Name is not null).GroupBy(use => use.Name!, use => use.Place);
        foreach (var places in placesByName.Where(places => !exists(places.Key)))
        {
            var name = places.Key;
            var nearest = known().MinBy(other => Spelling.Distance(name, other));
            var hint = nearest is null ? "None is registered by name." : $"The nearest is \"{nearest}\".";
            var finding = rule.About(
                $"The {kind} \"{name}\" does not exist, but is named by {Listing.Of(places)}. {hint}",
                [kind, name]);
            _findings.Add(PointAt(places.First(), finding));
        }
    }

    private Finding PointAt(string place, Finding finding) => finding
        .At(pipeline.AllStages.Find(stage => stage.NameAndLine() == place)?.Source)
        .AtEndpoint(pipeline.Endpoints.Find(endpoint => EndpointNames.Of(endpoint) == place));
}
