using System.Diagnostics;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Diagnostics;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Records what happens inside an MVC endpoint. MVC publishes an event before and after each part.
/// </summary>
internal sealed class MvcEvents(AsyncLocal<Recorder?> currentRecorder) : EventObserver(currentRecorder)
{
    private const string EndpointMatched = "Microsoft.AspNetCore.Routing.EndpointMatched";

    protected override bool IsWanted(string name) =>
        name == EndpointMatched || name.StartsWith("Microsoft.AspNetCore.Mvc.", StringComparison.Ordinal);

    protected override void Record(Recorder recorder, string name, object payload)
    {
        switch (payload)
        {
            case HttpContext context when name == EndpointMatched:
                NoteHiddenRouting(recorder, context);
                break;

            case BeforeControllerActionMethodEventData data:
                ModelBindingEvent.NoteOnce(recorder, data.ActionContext);
                var action = data.ActionContext.ActionDescriptor as ControllerActionDescriptor;
                BeginAction(recorder, data.Controller, action?.MethodInfo);
                break;

            case BeforeHandlerMethodEventData data:
                ModelBindingEvent.NoteOnce(recorder, data.ActionContext);
                BeginAction(recorder, data.Instance, data.HandlerMethodDescriptor.MethodInfo);
                break;

            case AfterControllerActionMethodEventData:
            case AfterHandlerMethodEventData:
                recorder.Events.End(EventKinds.Action);
                break;

            case BeforeActionResultEventData data:
                recorder.Events.Begin(EventKinds.Result, StageNames.NameOf(data.Result.GetType()));
                break;

            case AfterActionResultEventData:
                recorder.Events.End(EventKinds.Result);
                break;

            case BeforeViewPageEventData data:
                recorder.Events.Begin(EventKinds.View, data.Page.Path);
                break;

            case AfterViewPageEventData:
                recorder.Events.End(EventKinds.View);
                break;

            case BeforeViewComponentEventData data:
                var component = data.ViewComponentContext.ViewComponentDescriptor;
                recorder.Events.Begin(EventKinds.Component, component.ShortName);
                break;

            case AfterViewComponentEventData:
                recorder.Events.End(EventKinds.Component);
                break;

            default:
                MvcFilterEvents.Record(recorder, payload);
                InputEvidence.NoteFilter(recorder, payload);
                break;
        }
    }

    /// <param name="owner">The controller, or the page model.</param>
    private static void BeginAction(Recorder recorder, object owner, MethodInfo? method) =>
        recorder.Events.Begin(EventKinds.Action, $"{owner.GetType().Name}.{method?.Name}", code: method);

    /// <summary>
    /// Notes routing that ran outside the routing stage. Rewriting, the exception handler, status code
    /// pages and the path base each route again, out of sight.
    /// </summary>
    private static void NoteHiddenRouting(Recorder recorder, HttpContext context)
    {
        if (recorder.Current?.Stage.Kind != StageKind.Routing)
        {
            var endpointName = EndpointNames.Of(context.GetEndpoint());
            recorder.Events.Note(EventKinds.Routing, "Hidden routing pass", endpointName, Stopwatch.GetTimestamp());
        }
    }
}
