using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Authorization;

namespace Throughline.Inspector.Endpoints.Access;

/// <param name="Doubts">Why a visitor may meet the policy. Empty if none can.</param>
internal sealed record PolicyReading(IReadOnlyList<string> Requires, IReadOnlyList<string> Doubts);

/// <summary>Combines guards into a policy as the framework does, and reads it without evaluating it.</summary>
internal sealed class PolicyReader(IServiceProvider services, OwnAuthorization own, OwnSignIn signIn)
{
    private readonly IAuthorizationPolicyProvider? _provider = services.GetService<IAuthorizationPolicyProvider>();
    private readonly Dictionary<string, PolicyReading?> _readings = [];
    private readonly Dictionary<object, int> _numbers = new(ReferenceEqualityComparer.Instance);

    /// <summary>Null if the app has no fallback policy.</summary>
    public PolicyReading? Fallback => Read([], [], []);

    /// <summary>The policy that the authorization stage applies. Null if there is none.</summary>
    public PolicyReading? Of(Endpoint endpoint) => Read(
        endpoint.Metadata.GetOrderedMetadata<IAuthorizeData>(),
        endpoint.Metadata.GetOrderedMetadata<AuthorizationPolicy>(),
        [.. endpoint.Metadata.GetOrderedMetadata<IAuthorizationRequirementData>()
            .SelectMany(data => data.GetRequirements())]);

    public PolicyReading? Of(AuthorizeFilter filter) =>
        filter.Policy is null ? Read([.. filter.AuthorizeData ?? []], [], []) : Read([], [filter.Policy], []);

    private PolicyReading? Read(
        IReadOnlyList<IAuthorizeData> guards,
        IReadOnlyList<AuthorizationPolicy> policies,
        IReadOnlyList<IAuthorizationRequirement> requirements)
    {
        var key = string.Join('\n', guards
            .Select(guard => $"{guard.Policy}\t{guard.Roles}\t{guard.AuthenticationSchemes}")
            .Concat(policies.Concat<object>(requirements).Select(NumberOf)));
        if (!_readings.TryGetValue(key, out var reading))
        {
            _readings[key] = reading = Combine(guards, policies, requirements);
        }

        return reading;
    }

    private string NumberOf(object part)
    {
        _numbers.TryAdd(part, _numbers.Count);
        return $"{_numbers[part]}";
    }

    private PolicyReading? Combine(
        IReadOnlyList<IAuthorizeData> guards,
        IReadOnlyList<AuthorizationPolicy> policies,
        IReadOnlyList<IAuthorizationRequirement> requirements)
    {
        var names = guards.Select(guard => guard.Policy).OfType<string>().Where(name => name.Trim() != "").ToList();
        if (_provider is null)
        {
            var asksForNothing = guards.Count + policies.Count + requirements.Count == 0;
            return asksForNothing ? null : new([], ["the app has no authorization services"]);
        }

        AuthorizationPolicy? policy;
        try
        {
            policy = AuthorizationPolicy.CombineAsync(_provider, guards, policies).GetAwaiter().GetResult();
        }
        catch (Exception)
        {
            // A name may have no policy, and the app's own provider may need a request.
            return new([.. names.Select(name => $"policy {name}")], ["the policy provider gave no policy"]);
        }

        if (requirements.Count > 0)
        {
            var added = new AuthorizationPolicy(requirements, authenticationSchemes: []);
            policy = policy is null ? added : AuthorizationPolicy.Combine(policy, added);
        }

        if (policy is null)
        {
            return null;
        }

        var schemes = signIn.SchemesOf(policy);
        var requires = PolicyWords.Of(policy, names, [.. schemes.Select(signIn.Describe)]);
        return new(requires, [.. own.DoubtsOf(policy), .. signIn.DoubtsOf(schemes)]);
    }
}
