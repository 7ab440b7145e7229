using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Input;

/// <summary>Says where antiforgery looked, and what it found there.</summary>
internal static class AntiforgeryCause
{
    public static TraceCause? Find(RefusedInput input, IServiceProvider services)
    {
        // A verdict refuses nothing by itself, so an action that ran has answered for a reason of its own.
        var isBadRequest = input.Trace.Status == StatusCodes.Status400BadRequest
            || input.Last?.StatusAtExit == StatusCodes.Status400BadRequest
            || input.Last?.Thrown is BadHttpRequestException or AntiforgeryValidationException;
        if (!isBadRequest || input.Has(EventKinds.Action))
        {
            return null;
        }

        TraceCause? cause = null;
        if (input.Exceptions.Any(Csrf.IsVerdict))
        {
            cause = CrossOrigin(input);
        }
        else if (input.Exceptions.OfType<AntiforgeryValidationException>().FirstOrDefault() is { } error)
        {
            cause = BadToken(input, error.Message, services.GetRequiredService<IOptions<AntiforgeryOptions>>().Value);
        }

        return cause is null ? null : cause with { Link = DocsLinks.Antiforgery };
    }

    private static TraceCause CrossOrigin(RefusedInput input)
    {
        var request = input.Context.Request;
        string[] names = ["Sec-Fetch-Site", "Origin"];
        var found = names.Where(request.Headers.ContainsKey).Select(name => $"{name} is {request.Headers[name]}");
        return input.Cause(
            "csrf-cross-origin",
            $"CSRF protection refused a form from another origin: {string.Join(" and ", found)}, "
                + $"and the app is at {request.Scheme}://{request.Host}.",
            "To trust that origin, list it in a CORS policy with AllowCredentials(). "
                + "If the endpoint relies on no cookie, call DisableAntiforgery() on it.");
    }

    private static TraceCause? BadToken(RefusedInput input, string error, AntiforgeryOptions options)
    {
        var request = input.Context.Request;
        var form = input.Context.Features.Get<IFormFeature>()?.Form;
        var inHeader = options.HeaderName is not null && request.Headers.ContainsKey(options.HeaderName);
        var inForm = form?.ContainsKey(options.FormFieldName) == true;
        var field = $"the form field {options.FormFieldName}";
        var header = $"the header {options.HeaderName}";
        var places = options.HeaderName is null ? field : $"{field} or {header}";

        if (Says("antiforgery cookie") && Says("is not present"))
        {
            var token = inHeader || inForm ? "" : $" It also needs a token in {places}.";
            return input.Cause(
                "antiforgery-cookie-missing",
                $"Antiforgery looked for the cookie {options.Cookie.Name}, which did not come.{token}",
                "Get the form first, and send back both its cookie and its token. "
                    + "An API that relies on no cookie can use DisableAntiforgery() or [IgnoreAntiforgeryToken].");
        }

        if (Says("is not present") || Says("was not provided"))
        {
            var stray = request.Headers.Keys.FirstOrDefault(SoundsLikeToken);
            return input.Cause(
                "antiforgery-token-missing",
                $"Antiforgery found its cookie, but no token in {places}."
                    + (stray is null ? "" : $" It does not read the header {stray}, which came."),
                stray is null
                    ? "Put @Html.AntiForgeryToken() or <AntiforgeryToken /> in the form. A script sends the header."
                    : $"Set AntiforgeryOptions.HeaderName to \"{stray}\".");
        }

        var (problem, fix) = error switch
        {
            _ when Says("could not be decrypted") => (
                "it or the cookie could not be decrypted",
                "Send both unchanged. Keep the data protection keys over restarts, and share them between servers."),
            _ when Says("meant for") => (
                "it was made for another user",
                "Get a new token after signing in or out, and keep UseAntiforgery() below UseAuthentication()."),
            _ when Says("do not match") => (
                "it belongs to another cookie",
                "Send the token and the cookie of the same response, and do not cache a page that has a form."),
            _ when Says("swapped") => (
                "it and the cookie are not the request token and the cookie token, in that order",
                "Send the RequestToken of IAntiforgery.GetAndStoreTokens, and leave the cookie as it was set."),
            _ => ("", ""),
        };
        var message = $"Antiforgery found a token in {(inHeader ? header : field)}, but {problem}.";
        return problem == "" ? null : input.Cause("antiforgery-token-invalid", message, fix);

        bool Says(string words) => error.Contains(words, StringComparison.Ordinal);
    }

    private static bool SoundsLikeToken(string header)
    {
        string[] words = ["csrf", "xsrf", "__RequestVerification"];
        return words.Any(word => header.Contains(word, StringComparison.OrdinalIgnoreCase));
    }
}
