using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Diagnostics;

namespace Throughline.Inspector.Tracing;

/// <summary>An MVC action or a page handler whose input was bound.</summary>
internal sealed record BoundAction(Step? Step, ActionContext Action);

/// <summary>An MVC filter that ended with a result in place of the action's. The first one set that result.</summary>
internal sealed record StoppingFilter(Step? Step, Type Filter);

/// <summary>A step that was handed a request body which had been read, and not rewound.</summary>
internal sealed record SpentBody(Step Step);

/// <summary>Why the antiforgery stage, or the host's CSRF protection, did not trust the request.</summary>
internal sealed record ForgeryVerdict(Exception Error);

/// <summary>Notes the facts about a request's input that are gone by the time the request is over.</summary>
internal static class InputEvidence
{
    /// <summary>Call as a step begins. It reads nothing from the body.</summary>
    public static void Note(Recorder recorder, Step step, HttpContext context, CheckGaps gaps)
    {
        if (context.Features.Get<IAntiforgeryValidationFeature>()?.Error is Exception error)
        {
            recorder.AddEvidence(new ForgeryVerdict(error));
        }

        if (context.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody == true)
        {
            NoteBody(recorder, step, context, gaps);
        }
    }

    public static void NoteFilter(Recorder recorder, object payload)
    {
        var stopper = payload switch
        {
            AfterAuthorizationFilterOnAuthorizationEventData { AuthorizationContext.Result: not null } data =>
                data.Filter,
            AfterResourceFilterOnResourceExecutingEventData { ResourceExecutingContext.Result: not null } data =>
                data.Filter,
            AfterResourceFilterOnResourceExecutionEventData { ResourceExecutedContext.Canceled: true } data =>
                data.Filter,
            AfterActionFilterOnActionExecutingEventData { ActionExecutingContext.Result: not null } data =>
                data.Filter,
            AfterActionFilterOnActionExecutionEventData { ActionExecutedContext.Canceled: true } data =>
                data.Filter,
            AfterPageFilterOnPageHandlerExecutingEventData { HandlerExecutingContext.Result: not null } data =>
                data.Filter,
            AfterPageFilterOnPageHandlerExecutionEventData { HandlerExecutedContext.Canceled: true } data =>
                data.Filter,
            _ => null,
        };
        if (stopper is not null)
        {
            recorder.AddEvidence(new StoppingFilter(recorder.Current, stopper.GetType()));
        }
    }

    private static void NoteBody(Recorder recorder, Step step, HttpContext context, CheckGaps gaps) =>
        gaps.Attempt("who read a request's body", () =>
        {
            if (IsSpent(context))
            {
                recorder.AddEvidence(new SpentBody(step));
            }
        });

    private static bool IsSpent(HttpContext context)
    {
        var body = context.Request.Body;
        if (body.CanSeek)
        {
            return body.Position > 0;
        }

        // A server locks its size limit at the first read.
        var readingBegan = context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.IsReadOnly == true;
        return readingBegan && body.GetType().IsFramework();
    }
}
