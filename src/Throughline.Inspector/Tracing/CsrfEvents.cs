using Microsoft.AspNetCore.Antiforgery;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// The host's CSRF protection only leaves a verdict. The endpoint refuses, so this says there whose verdict it was.
/// </summary>
internal static class CsrfEvents
{
    /// <summary>Call as a step ends, while it is still the current one.</summary>
    public static void Note(Recorder recorder, Step step, HttpContext context)
    {
        if (step.Stage.Kind != StageKind.CsrfProtection && !step.RanEndpoint)
        {
            return;
        }

        var error = context.Features.Get<IAntiforgeryValidationFeature>()?.Error;
        if (!Csrf.IsVerdict(error))
        {
            return;
        }

        var evidence = Evidence(context.Request.Headers);
        if (step.Stage.Kind == StageKind.CsrfProtection)
        {
            // It is read on the way out, but it happened on the way in.
            var pending = recorder.Events.Note(EventKinds.Authorization, "Another origin", evidence, step.Started);
            pending.Ended = step.Started;
        }

        // In Development a minimal API throws, where it would otherwise answer 400.
        var refused = step.Thrown is null
            ? context.Response.StatusCode == StatusCodes.Status400BadRequest
            : step.Thrown.GetBaseException() == error;
        if (step.RanEndpoint && refused)
        {
            step.Refusal = $"the host's CSRF protection found that the request came from another origin ({evidence})";
        }
    }

    private static string Evidence(IHeaderDictionary headers)
    {
        string[] names = ["Sec-Fetch-Site", "Origin"];
        return string.Join(", ", names.Where(headers.ContainsKey).Select(name => $"{name}: {headers[name]}"));
    }
}
