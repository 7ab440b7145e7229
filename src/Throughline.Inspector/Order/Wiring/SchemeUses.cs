using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Order.Wiring;

/// <summary>Finds where the app names authentication schemes.</summary>
internal sealed class SchemeUses(FlatPipeline pipeline, IServiceProvider scope)
{
    public IEnumerable<NameUse> Find(IEnumerable<AuthenticationScheme> schemes) =>
        [.. InDefaults(), .. InGuards(), .. schemes.SelectMany(InOptionsOf)];

    private IEnumerable<NameUse> InDefaults()
    {
        var options = pipeline.Options<AuthenticationOptions>();
        var isOverridden = options is { DefaultAuthenticateScheme: not null, DefaultChallengeScheme: not null };
        return
        [
            new(nameof(options.DefaultScheme), isOverridden ? null : options.DefaultScheme),
            new(nameof(options.DefaultAuthenticateScheme), options.DefaultAuthenticateScheme),
            new(nameof(options.DefaultChallengeScheme), options.DefaultChallengeScheme),
            new(nameof(options.DefaultForbidScheme), options.DefaultForbidScheme),
            new(nameof(options.DefaultSignInScheme), options.DefaultSignInScheme),
            new(nameof(options.DefaultSignOutScheme), options.DefaultSignOutScheme),
        ];
    }

    private List<NameUse> InGuards()
    {
        if (scope.GetService<IAuthorizationPolicyProvider>() is not { } provider)
        {
            return [];
        }

        var names = new NameUses(pipeline);
        List<NameUse> uses =
        [
            .. InPolicy("the fallback policy", provider.GetFallbackPolicyAsync()),
            .. names.Guards<AuthorizationPolicy>().SelectMany(guard => In(guard.Place, guard.Item)),
        ];
        foreach (var guards in names.Guards<IAuthorizeData>().GroupBy(guard => guard.Item.Policy))
        {
            foreach (var (place, guard) in guards)
            {
                var listed = guard.AuthenticationSchemes?.Split(
                    ',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
                uses.AddRange((listed ?? []).Select(name => new NameUse(place, name)));
            }

            var user = guards.First().Place;
            if (!string.IsNullOrWhiteSpace(guards.Key))
            {
                uses.AddRange(InPolicy($"the policy \"{guards.Key}\" of {user}", provider.GetPolicyAsync(guards.Key)));
            }
            else if (guards.Any(guard => guard.Item.Roles is null))
            {
                var policy = provider.GetDefaultPolicyAsync().GetAwaiter().GetResult();
                uses.AddRange(In($"the default policy of {user}", policy));
            }
        }

        return uses;
    }

    private static IEnumerable<NameUse> InPolicy(string place, Task<AuthorizationPolicy?> policy) =>
        In(place, policy.GetAwaiter().GetResult());

    private static IEnumerable<NameUse> In(string place, AuthorizationPolicy? policy) =>
        policy?.AuthenticationSchemes.Select(name => new NameUse(place, name)) ?? [];

    private IEnumerable<NameUse> InOptionsOf(AuthenticationScheme scheme)
    {
        AuthenticationSchemeOptions? options = null;
        scope.GetRequiredService<CheckGaps>()
            .Attempt($"the options of the scheme \"{scheme.Name}\"", () => options = OptionsOf(scheme));
        string?[] names =
        [
            options?.ForwardDefault, options?.ForwardAuthenticate, options?.ForwardChallenge,
            options?.ForwardForbid, options?.ForwardSignIn, options?.ForwardSignOut,
            (options as RemoteAuthenticationOptions)?.SignInScheme,
        ];
        return names.Select(name => new NameUse($"the options of the scheme \"{scheme.Name}\"", name));
    }

    // A snapshot ends with its scope, so the app's own cache of options stays untouched.
    private AuthenticationSchemeOptions? OptionsOf(AuthenticationScheme scheme)
    {
        var handler = Closures.WithBases(scheme.HandlerType).FirstOrDefault(type =>
            type.IsGenericType && type.GetGenericTypeDefinition() == typeof(AuthenticationHandler<>));
        if (handler is null)
        {
            return null;
        }

        var snapshot = scope.GetService(typeof(IOptionsSnapshot<>).MakeGenericType(handler.GenericTypeArguments));
        return (snapshot as IOptionsSnapshot<AuthenticationSchemeOptions>)?.Get(scheme.Name);
    }
}
