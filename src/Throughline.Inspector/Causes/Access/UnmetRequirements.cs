using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Infrastructure;
using Throughline.Inspector.Tracing;
using static Throughline.Inspector.Causes.Access.AccessCause;

namespace Throughline.Inspector.Causes.Access;

/// <summary>Sets a requirement beside what the user has. Of the claims' values, it quotes only roles.</summary>
internal static class UnmetRequirements
{
    private const string MappingHint =
        " A JWT scheme renames claims such as \"role\" and \"sub\" unless its MapInboundClaims is false.";

    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    public static List<TraceCause> Explain(AccessEvidence refusal, AuthorizationHandlerContext check)
    {
        // After a call to Fail, a requirement may be pending only because its handler never ran.
        var pending = check.HasFailed ? [] : check.PendingRequirements.ToList();
        List<TraceCause> causes =
        [
            .. pending.OfType<RolesAuthorizationRequirement>().Select(roles => ExplainRoles(roles, check.User)),
            .. pending.OfType<ClaimsAuthorizationRequirement>().Select(claim => ExplainClaim(claim, check.User)),
        ];
        if (causes.Count == 0 || causes.Count < pending.Count)
        {
            causes.Add(OfAuthorization(
                "requirement-not-met",
                $"The request did not meet {refusal.Policy} ({string.Join("; ", refusal.Failures)}). "
                    + ListClaimTypes(check.User),
                check.HasFailed
                    ? "Look at the handler that called Fail. That refuses the request, whatever other handlers say."
                    : "If this user should pass, check that the requirement's handler is registered as an "
                        + "IAuthorizationHandler, and that it calls Succeed."));
        }

        return causes;
    }

    private static TraceCause ExplainRoles(RolesAuthorizationRequirement requirement, ClaimsPrincipal user)
    {
        var allowed = requirement.AllowedRoles.ToList();
        var needed = $"The role {Quote(allowed, " or ")} is required";
        var roles = user.Identities.SelectMany(identity => identity.FindAll(identity.RoleClaimType)).ToList();
        var roleTypes = Quote(user.Identities.Select(identity => identity.RoleClaimType));

        // A user who is named "admin" does not have that role under another claim type.
        var elsewhere = user.Claims.Except(roles)
            .FirstOrDefault(claim => allowed.Contains(claim.Value) && MayHoldRoles(claim.Type));
        if (elsewhere is not null)
        {
            return OfAuthorization(
                "role-claim-type",
                $"{needed}. The user has it under the claim type \"{elsewhere.Type}\", "
                    + $"but roles are read from {roleTypes}.",
                $"Set RoleClaimType to \"{elsewhere.Type}\", or issue the role as {roleTypes}.{HintFor(elsewhere)}");
        }

        return ExplainNearValue(needed, roles, allowed) ?? OfAuthorization(
            "role-missing",
            $"{needed}, and the user has {Quote(roles.Select(role => role.Value))}. {ListClaimTypes(user)}",
            "Give the user the role, and then sign in again: a cookie or token keeps the roles that it was made with.");
    }

    private static TraceCause ExplainClaim(ClaimsAuthorizationRequirement requirement, ClaimsPrincipal user)
    {
        var allowed = requirement.AllowedValues?.ToList() ?? [];
        var withValue = allowed.Count == 0 ? "" : $" with the value {Quote(allowed, " or ")}";
        var needed = $"The claim \"{requirement.ClaimType}\"{withValue} is required";
        var claims = user.FindAll(requirement.ClaimType).ToList();
        if (claims.Count > 0)
        {
            return ExplainNearValue(needed, claims, allowed) ?? OfAuthorization(
                "claim-value",
                $"{needed}. The user has that claim, with another value.",
                "Issue the claim with that value and sign in again, or allow the user's value in the policy.");
        }

        var renamed = user.FindFirst(claim => AnyCase.Equals(NameInToken(claim), requirement.ClaimType));
        if (renamed is not null)
        {
            return OfAuthorization(
                "claim-renamed",
                $"{needed}. The token had it, but the scheme renamed it to \"{renamed.Type}\".",
                "Set the scheme's MapInboundClaims to false, or require the longer name.");
        }

        return OfAuthorization(
            "claim-missing",
            $"{needed}. {ListClaimTypes(user)}",
            "Issue the claim and sign in again, or require one of the types that the user has.");
    }

    /// <summary>Finds an allowed value that the user has in another letter case, or inside a list.</summary>
    private static TraceCause? ExplainNearValue(string needed, List<Claim> claims, List<string> allowed)
    {
        if (claims.Find(claim => allowed.Contains(claim.Value, AnyCase)) is { } otherCase)
        {
            return OfAuthorization(
                "claim-letter-case",
                $"{needed}, and the user has \"{otherCase.Value}\". The letter case must match.",
                "Spell it the same way in both places.");
        }

        char[] separators = [' ', ',', ';', '"', '[', ']'];
        if (claims.Find(claim => claim.Value.Split(separators).Intersect(allowed).Any()) is { } list)
        {
            return OfAuthorization(
                "claim-holds-list",
                $"{needed}. It is only a part of the user's \"{list.Type}\" claim, whose value is compared whole.",
                "Issue one claim for each value, or split the value in a RequireAssertion policy.");
        }

        return null;
    }

    private static bool MayHoldRoles(string type) =>
        type.Contains("role", StringComparison.OrdinalIgnoreCase)
        || type.Contains("group", StringComparison.OrdinalIgnoreCase);

    private static string HintFor(Claim claim) => NameInToken(claim) is null ? "" : MappingHint;

    /// <summary>A JWT handler that renames a claim leaves the first name among its properties.</summary>
    private static string? NameInToken(Claim claim) =>
        claim.Properties.FirstOrDefault(each => each.Key.EndsWith("/ShortTypeName", StringComparison.Ordinal)).Value;

    private static string ListClaimTypes(ClaimsPrincipal user) => user.Claims.Any()
        ? $"The user's claim types are {Quote(user.Claims.Select(claim => claim.Type))}."
        : "The user has no claims.";
}
