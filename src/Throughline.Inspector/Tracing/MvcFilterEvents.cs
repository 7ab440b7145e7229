using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Diagnostics;
using Microsoft.AspNetCore.Mvc.Filters;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Records MVC's filters. Most kinds have two events: "Execution" for an async filter, and "Executing"
/// for a synchronous one.
/// </summary>
internal static class MvcFilterEvents
{
    public static void Record(Recorder recorder, object payload)
    {
        switch (payload)
        {
            case BeforeAuthorizationFilterOnAuthorizationEventData data:
                Begin(recorder, data.Filter, data.ActionDescriptor, "authorization filter");
                break;

            case BeforeResourceFilterOnResourceExecutionEventData data:
                Begin(recorder, data.Filter, data.ActionDescriptor, "resource filter");
                break;

            case BeforeResourceFilterOnResourceExecutingEventData data:
                Begin(recorder, data.Filter, data.ActionDescriptor, "resource filter");
                break;

            case BeforeActionFilterOnActionExecutionEventData data:
                ModelBindingEvent.NoteOnce(recorder, data.ActionExecutingContext);
                Begin(recorder, data.Filter, data.ActionDescriptor, "action filter");
                break;

            case BeforeActionFilterOnActionExecutingEventData data:
                ModelBindingEvent.NoteOnce(recorder, data.ActionExecutingContext);
                Begin(recorder, data.Filter, data.ActionDescriptor, "action filter");
                break;

            case BeforePageFilterOnPageHandlerExecutionEventData data:
                ModelBindingEvent.NoteOnce(recorder, data.HandlerExecutionContext);
                Begin(recorder, data.Filter, data.ActionDescriptor, "page filter");
                break;

            case BeforePageFilterOnPageHandlerExecutingEventData data:
                ModelBindingEvent.NoteOnce(recorder, data.HandlerExecutingContext);
                Begin(recorder, data.Filter, data.ActionDescriptor, "page filter");
                break;

            case BeforeResultFilterOnResultExecutionEventData data:
                Begin(recorder, data.Filter, data.ActionDescriptor, "result filter");
                break;

            case BeforeResultFilterOnResultExecutingEventData data:
                Begin(recorder, data.Filter, data.ActionDescriptor, "result filter");
                break;

            case BeforeExceptionFilterOnException data:
                Begin(recorder, data.Filter, data.ActionDescriptor, "exception filter");
                break;

            case AfterAuthorizationFilterOnAuthorizationEventData data:
                var refused = data.AuthorizationContext.Result is not null;
                recorder.Events.End(EventKinds.Filter, refused ? "authorization filter: refused the request" : null);
                break;

            case AfterResourceFilterOnResourceExecutionEventData:
            case AfterResourceFilterOnResourceExecutingEventData:
            case AfterActionFilterOnActionExecutionEventData:
            case AfterActionFilterOnActionExecutingEventData:
            case AfterPageFilterOnPageHandlerExecutionEventData:
            case AfterPageFilterOnPageHandlerExecutingEventData:
            case AfterResultFilterOnResultExecutionEventData:
            case AfterResultFilterOnResultExecutingEventData:
            case AfterExceptionFilterOnExceptionEventData:
                recorder.Events.End(EventKinds.Filter);
                break;
        }
    }

    private static void Begin(Recorder recorder, IFilterMetadata filter, ActionDescriptor action, string detail)
    {
        recorder.Events.Begin(EventKinds.Filter, NameOf(filter, action), detail, filter.GetType());
    }

    private static string NameOf(IFilterMetadata filter, ActionDescriptor action)
    {
        // A middleware filter is better known by its pipeline class. The object that runs it is internal
        // and does not tell, but the action's attribute does, if there is only one.
        if (filter.GetType().Name == "MiddlewareFilter")
        {
            var attributes = action.FilterDescriptors
                .Select(descriptor => descriptor.Filter)
                .OfType<MiddlewareFilterAttribute>()
                .ToList();
            if (attributes.Count == 1)
            {
                return attributes[0].ConfigurationType.Name;
            }
        }

        return StageNames.NameOf(filter.GetType());
    }
}
