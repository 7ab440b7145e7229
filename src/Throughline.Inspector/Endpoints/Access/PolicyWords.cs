using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Infrastructure;

namespace Throughline.Inspector.Endpoints.Access;

/// <summary>Says what a policy asks of a caller.</summary>
internal static class PolicyWords
{
    /// <param name="names">The named policies that it was combined from.</param>
    /// <param name="schemes">The schemes that may sign the caller in.</param>
    public static List<string> Of(AuthorizationPolicy policy, IEnumerable<string> names, IReadOnlyList<string> schemes)
    {
        List<string> words = [];
        if (policy.Requirements.Any(NeedsUser))
        {
            words.Add(schemes.Count > 0 ? $"signed in by {Either(schemes)}" : "signed in");
        }

        words.AddRange(names.Select(name => $"policy {name}").Order(StringComparer.Ordinal));
        words.AddRange(policy.Requirements.Select(Of).OfType<string>().Order(StringComparer.Ordinal));
        return words;
    }

    /// <summary>A subclass does not count, because it may judge in a way of its own.</summary>
    public static bool NeedsUser(IAuthorizationRequirement requirement) =>
        requirement is DenyAnonymousAuthorizationRequirement or RolesAuthorizationRequirement
            or ClaimsAuthorizationRequirement or NameAuthorizationRequirement
        && requirement.GetType().Assembly == typeof(AuthorizationPolicy).Assembly;

    /// <summary>A class's name, without the number that the compiler gives a generic one.</summary>
    public static string NameOf(Type type) => type.Name.Split('`')[0].Split("__")[^1];

    private static string? Of(IAuthorizationRequirement requirement) => requirement switch
    {
        DenyAnonymousAuthorizationRequirement when NeedsUser(requirement) => null,
        RolesAuthorizationRequirement roles => $"role {Either(roles.AllowedRoles)}",
        ClaimsAuthorizationRequirement { AllowedValues: { } values } claim when values.Any() =>
            $"claim {claim.ClaimType} = {Either(values)}",
        ClaimsAuthorizationRequirement claim => $"claim {claim.ClaimType}",
        NameAuthorizationRequirement name => $"user name {name.RequiredName}",
        AssertionRequirement => "an assertion",
        OperationAuthorizationRequirement operation => $"operation {operation.Name}",
        _ => NameOf(requirement.GetType()),
    };

    private static string Either(IEnumerable<string> choices) =>
        string.Join(" or ", choices.Distinct().Order(StringComparer.Ordinal));
}
