using System.Text.Json;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.WebUtilities;
using Throughline.Inspector.Tracing;
using static Throughline.Inspector.Internals.FrameworkState;

namespace Throughline.Inspector.Causes.Access;

/// <summary>Says why a scheme turned down the cookie or token that it found.</summary>
internal static class FailedSchemes
{
    /// <returns>Null if the scheme found nothing, or accepted what it found.</returns>
    public static TraceCause? Explain(SchemeAttempt scheme, HttpRequest request)
    {
        if (scheme.Result?.Failure is not { } failure)
        {
            return null;
        }

        var first = (failure as AggregateException)?.InnerException ?? failure;
        var known = scheme.Handler is CookieAuthenticationHandler cookies
            ? ExplainCookie(cookies.Options, failure.Message)
            : ExplainToken(scheme, first, request);
        return known ?? AccessCause.OfAuthentication(
            "authentication-failed",
            $"The scheme \"{scheme.Name}\" turned the request down ({failure.Message}).",
            "Send credentials that this scheme accepts, or correct its options.");
    }

    // The handler tells its failures apart only by their messages.
    private static TraceCause? ExplainCookie(CookieAuthenticationOptions options, string failure)
    {
        var came = $"The cookie \"{options.Cookie.Name}\" came, but";
        return failure switch
        {
            "Unprotect ticket failed" => AccessCause.OfAuthentication(
                "cookie-unreadable",
                $"{came} it could not be decrypted. It is damaged, or was made with other keys or by another app.",
                "Sign in again. To keep users signed in across restarts and servers, persist the Data Protection "
                    + "keys and give every server the same SetApplicationName."),
            "Ticket expired" => AccessCause.OfAuthentication(
                "cookie-expired",
                $"{came} the sign-in that it holds has expired. ExpireTimeSpan is {options.ExpireTimeSpan}.",
                "Sign in again. For a longer stay, raise ExpireTimeSpan, or the ExpiresUtc given at sign-in."),
            "No principal." => AccessCause.OfAuthentication(
                "cookie-rejected",
                $"{came} the scheme's ValidatePrincipal event rejected its user.",
                "Sign in again. With Identity, this happens when the user's security stamp has changed."),
            _ => null,
        };
    }

    // The JWT types are in packages that the inspector does not reference, so they are read by name.
    private static TraceCause? ExplainToken(SchemeAttempt scheme, Exception failure, HttpRequest request)
    {
        var options = PropertyIfAny(scheme.Handler, "Options");
        var rules = PropertyIfAny(options, "TokenValidationParameters");
        var authority = PropertyIfAny(options, "Authority") is string { Length: > 0 } address
            ? $", besides what its Authority ({address}) publishes"
            : "";
        var skew = $"ClockSkew is {PropertyIfAny(rules, "ClockSkew")}";

        TraceCause Cause(string kind, string fact, string fix) =>
            AccessCause.OfAuthentication(kind, $"The scheme \"{scheme.Name}\" refused a token that {fact}.", fix);

        return failure.GetType().Name switch
        {
            "SecurityTokenExpiredException" => Cause(
                "token-expired",
                $"expired at {PropertyIfAny(failure, "Expires"):u}. {skew}",
                "Get a new token. If this one is new, check the issuer's clock, and that it sets the expiry in UTC."),
            "SecurityTokenNotYetValidException" => Cause(
                "token-not-yet-valid",
                $"is not valid before {PropertyIfAny(failure, "NotBefore"):u}. {skew}",
                "Check the clocks of both machines, and that the issuer sets its times in UTC."),
            "SecurityTokenInvalidAudienceException" => Cause(
                "token-audience",
                $"has {Named(request, "audience", "aud")}. It accepts {Accepted(rules, "ValidAudience")}",
                "Ask for a token that is meant for this API, or correct the scheme's Audience."),
            "SecurityTokenInvalidIssuerException" => Cause(
                "token-issuer",
                $"has {Named(request, "issuer", "iss")}. "
                    + $"It accepts {Accepted(rules, "ValidIssuer")}{authority}",
                "Make ValidIssuer or Authority match the token's issuer exactly, a trailing slash too."),
            "SecurityTokenSignatureKeyNotFoundException" or "SecurityTokenInvalidSignatureException" => Cause(
                "token-signature",
                "has no signature that one of its keys could verify",
                "Give IssuerSigningKey the key that signed the token, or set Authority to an issuer that the app "
                    + "can reach."),
            _ => null,
        };
    }

    /// <summary>Reads one claim of the header's token, because the exception may have been cleared of it.</summary>
    private static string Named(HttpRequest request, string noun, string claim)
    {
        var unknown = $"a wrong or missing {noun}";
        if (request.Headers.Authorization.ToString().Split('.') is not [_, var payload, _])
        {
            return unknown;
        }

        try
        {
            using var claims = JsonDocument.Parse(WebEncoders.Base64UrlDecode(payload));
            return claims.RootElement.TryGetProperty(claim, out var value)
                ? $"the {noun} {value.GetRawText()}"
                : $"no {noun}";
        }
        catch (Exception failure) when (failure is FormatException or JsonException or InvalidOperationException)
        {
            return unknown;
        }
    }

    /// <summary>Each such setting has a plural beside it, as ValidIssuer has ValidIssuers.</summary>
    private static string Accepted(object? rules, string setting)
    {
        var several = PropertyIfAny(rules, setting + "s") as IEnumerable<string?> ?? [];
        return AccessCause.Quote(several.Prepend(PropertyIfAny(rules, setting) as string).OfType<string>());
    }
}
