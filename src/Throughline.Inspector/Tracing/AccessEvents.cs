using System.Diagnostics;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Says why authentication or authorization refused. It reads what they left behind, and runs neither again.
/// </summary>
internal static class AccessEvents
{
    /// <summary>Call as a step ends, while it is still the current one.</summary>
    public static void Note(Recorder recorder, Step step, HttpContext context)
    {
        try
        {
            if (step.Stage.Kind == StageKind.Authentication)
            {
                NoteFailedSchemes(recorder, step, context);
                if (context.Response.StatusCode is StatusCodes.Status401Unauthorized or StatusCodes.Status302Found)
                {
                    recorder.AddEvidence(new AccessEvidence(step, ReadAttempts(context)));
                }
            }

            foreach (var check in step.Checks?.Where(check => !check.HasSucceeded) ?? [])
            {
                NoteFailedCheck(recorder, step, context, check);
            }
        }
        catch (Exception failure)
        {
            // A requirement describes itself with the app's own code, which must not fail the request here.
            var detail = $"The reason could not be read: {failure.GetType().Name}.";
            recorder.Events.Note(EventKinds.Authorization, "Not met", detail, Stopwatch.GetTimestamp());
        }
    }

    private static void NoteFailedSchemes(Recorder recorder, Step step, HttpContext context)
    {
        foreach (var (scheme, result) in ReadSchemes(context))
        {
            if (result?.Failure is not null)
            {
                // It is read on the way out, but it happened on the way in.
                var detail = Describe(scheme, result);
                var pending = recorder.Events.Note(EventKinds.Authentication, scheme, detail, step.Started);
                pending.Ended = step.Started;
            }
        }
    }

    private static void NoteFailedCheck(
        Recorder recorder, Step step, HttpContext context, AuthorizationHandlerContext check)
    {
        // Any other check is one that the app made itself, and only the app knows what came of it.
        var isStagesOwn = step.Stage.Kind == StageKind.Authorization;
        var turnedDown = isStagesOwn ? step.Children == 0 : check.Resource is AuthorizationFilterContext;
        var policy = isStagesOwn ? NamePolicy(step.Endpoint, check, context) : "a policy";
        var reason = $"{policy} was not met ({string.Join("; ", ReadFailures(check))})";

        if (turnedDown)
        {
            var schemes = ReadSchemes(context).Select(scheme => Describe(scheme.Key, scheme.Value));
            reason += ", and " + string.Join(", and ", schemes.DefaultIfEmpty("no authentication scheme ran"));
            step.Refusal = reason;
            recorder.AddEvidence(new AccessEvidence(step, ReadAttempts(context))
            {
                Check = check,
                Policy = policy,
                Failures = [.. ReadFailures(check)],
            });
        }

        var name = turnedDown ? "Refused" : "Not met";
        recorder.Events.Note(EventKinds.Authorization, name, reason, Stopwatch.GetTimestamp());
    }

    private static IEnumerable<string> ReadFailures(AuthorizationHandlerContext check)
    {
        var reasons = check.FailureReasons.Select(
            reason => $"{StageNames.NameOf(reason.Handler.GetType())}: {reason.Message}");
        return check.PendingRequirements.Select(Describe)
            .Concat(reasons)
            .Distinct()
            .DefaultIfEmpty("a handler called Fail");
    }

    /// <summary>The endpoint's policies are checked as one. This names those that had a part in failing.</summary>
    private static string NamePolicy(Endpoint? endpoint, AuthorizationHandlerContext check, HttpContext context)
    {
        var options = context.RequestServices.GetRequiredService<IOptions<AuthorizationOptions>>().Value;
        var attributes = endpoint?.Metadata.GetOrderedMetadata<IAuthorizeData>() ?? [];

        // A policy that the options do not know comes from the app's own provider, and may be the one.
        bool MayHaveFailed(AuthorizationPolicy? policy) =>
            policy is null || check.HasFailed || policy.Requirements.Intersect(check.PendingRequirements).Any();

        var names = attributes
            .Select(attribute => attribute.Policy)
            .Where(name => !string.IsNullOrWhiteSpace(name) && MayHaveFailed(options.GetPolicy(name)))
            .Select(name => $"\"{name}\"")
            .Distinct()
            .ToList();
        if (names.Count > 0)
        {
            return $"the policy {string.Join(" with ", names)}";
        }

        bool IsWholeCheck(AuthorizationPolicy? policy) =>
            policy is not null && !check.Requirements.Except(policy.Requirements).Any();

        if (attributes.Count == 0 && IsWholeCheck(options.FallbackPolicy))
        {
            return AccessEvidence.FallbackPolicy;
        }

        return IsWholeCheck(options.DefaultPolicy) ? "the default policy" : "the endpoint's own policy";
    }

    /// <summary>
    /// The schemes that this request tried, each with its result. The framework keeps both in private
    /// fields until the request ends, and a test pins that.
    /// </summary>
    private static Dictionary<string, AuthenticateResult?> ReadSchemes(HttpContext context)
    {
        var provider = context.RequestServices.GetService<IAuthenticationHandlerProvider>();
        var handlers = FrameworkState.HandlersUsed(provider);

        Dictionary<string, AuthenticateResult?> results = [];
        foreach (var (scheme, handler) in handlers)
        {
            var attempt = FrameworkState.AttemptOf(handler);
            if (attempt is not null && attempt.IsCompletedSuccessfully)
            {
                results[scheme] = attempt.Result;
            }
        }

        // A handler that is written from scratch keeps no result, but its scheme can still be named.
        if (results.Count == 0)
        {
            return handlers.Keys.ToDictionary(scheme => scheme, _ => default(AuthenticateResult));
        }

        return results;
    }

    private static List<SchemeAttempt> ReadAttempts(HttpContext context)
    {
        var provider = context.RequestServices.GetService<IAuthenticationHandlerProvider>();
        var handlers = FrameworkState.HandlersUsed(provider);
        return ReadSchemes(context)
            .Select(tried => new SchemeAttempt(tried.Key, handlers[tried.Key], tried.Value))
            .ToList();
    }

    private static string Describe(string scheme, AuthenticateResult? result)
    {
        if (result is null)
        {
            return $"the scheme \"{scheme}\" was asked";
        }

        if (result.Failure is not null)
        {
            return $"the scheme \"{scheme}\" failed ({NamedSecrets.HideIn(result.Failure.Message)})";
        }

        if (!result.Succeeded)
        {
            return $"the scheme \"{scheme}\" found no credentials";
        }

        return $"the scheme \"{scheme}\" had signed in {result.Principal.Identity?.Name ?? "a user"}";
    }

    /// <summary>A stock requirement describes itself after its name. Others may give only a full name.</summary>
    private static string Describe(IAuthorizationRequirement requirement)
    {
        var type = requirement.GetType();
        var name = StageNames.NameOf(type);
        var text = requirement.ToString();
        if (text is null || text == type.ToString())
        {
            return name;
        }

        text = NamedSecrets.HideIn(text);
        return text.StartsWith(name, StringComparison.Ordinal) ? text : $"{name}: {text}";
    }
}
