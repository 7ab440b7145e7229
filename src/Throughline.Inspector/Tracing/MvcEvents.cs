using System.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Diagnostics;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Throughline.Inspector.Tracing;

/// <summary>What happens inside an MVC endpoint, from the events that MVC publishes around each part.</summary>
internal sealed class MvcEvents(AsyncLocal<Recorder?> ambient) : EventObserver(ambient)
{
    private const string EndpointMatched = "Microsoft.AspNetCore.Routing.EndpointMatched";

    public static bool IsWanted(string name) => name == EndpointMatched || name.StartsWith("Microsoft.AspNetCore.Mvc.", StringComparison.Ordinal);

    protected override void Record(Recorder recorder, string name, object payload)
    {
        switch (payload)
        {
            // Rewriting, the exception handler, status pages and the path base each route again, out of sight.
            case HttpContext http when name == EndpointMatched && recorder.Current?.Stage.Kind != "Routing":
                recorder.Note("routing", "Hidden routing pass", http.GetEndpoint()?.DisplayName, Stopwatch.GetTimestamp());
                break;

            case BeforeAuthorizationFilterOnAuthorizationEventData e: Filter(e.Filter, e.ActionDescriptor, "authorization"); break;
            case BeforeResourceFilterOnResourceExecutionEventData e: Filter(e.Filter, e.ActionDescriptor, "resource"); break;
            case BeforeResourceFilterOnResourceExecutingEventData e: Filter(e.Filter, e.ActionDescriptor, "resource"); break;
            case BeforeActionFilterOnActionExecutionEventData e: Bound(e.ActionExecutingContext); Filter(e.Filter, e.ActionDescriptor, "action"); break;
            case BeforeActionFilterOnActionExecutingEventData e: Bound(e.ActionExecutingContext); Filter(e.Filter, e.ActionDescriptor, "action"); break;
            case BeforePageFilterOnPageHandlerExecutionEventData e: Bound(e.HandlerExecutionContext); Filter(e.Filter, e.ActionDescriptor, "page"); break;
            case BeforePageFilterOnPageHandlerExecutingEventData e: Bound(e.HandlerExecutingContext); Filter(e.Filter, e.ActionDescriptor, "page"); break;
            case BeforeResultFilterOnResultExecutionEventData e: Filter(e.Filter, e.ActionDescriptor, "result"); break;
            case BeforeResultFilterOnResultExecutingEventData e: Filter(e.Filter, e.ActionDescriptor, "result"); break;
            case BeforeExceptionFilterOnException e: Filter(e.Filter, e.ActionDescriptor, "exception"); break;

            case AfterAuthorizationFilterOnAuthorizationEventData e:
                recorder.End("filter", e.AuthorizationContext.Result is null ? null : "authorization filter: refused the request");
                break;
            case AfterResourceFilterOnResourceExecutionEventData or AfterResourceFilterOnResourceExecutingEventData
                or AfterActionFilterOnActionExecutionEventData or AfterActionFilterOnActionExecutingEventData
                or AfterPageFilterOnPageHandlerExecutionEventData or AfterPageFilterOnPageHandlerExecutingEventData
                or AfterResultFilterOnResultExecutionEventData or AfterResultFilterOnResultExecutingEventData or AfterExceptionFilterOnExceptionEventData:
                recorder.End("filter");
                break;

            case BeforeControllerActionMethodEventData e:
                Bound(e.ActionContext);
                recorder.Begin("action", $"{e.Controller.GetType().Name}.{(e.ActionContext.ActionDescriptor as Microsoft.AspNetCore.Mvc.Controllers.ControllerActionDescriptor)?.MethodInfo.Name}");
                break;
            case BeforeHandlerMethodEventData e:
                Bound(e.ActionContext);
                recorder.Begin("action", $"{e.Instance.GetType().Name}.{e.HandlerMethodDescriptor.MethodInfo.Name}");
                break;
            case AfterControllerActionMethodEventData or AfterHandlerMethodEventData: recorder.End("action"); break;

            case BeforeActionResultEventData e: recorder.Begin("result", NameOf(e.Result.GetType())); break;
            case AfterActionResultEventData: recorder.End("result"); break;
            case BeforeViewPageEventData e: recorder.Begin("view", e.Page.Path); break;
            case AfterViewPageEventData: recorder.End("view"); break;
            case BeforeViewComponentEventData e: recorder.Begin("component", e.ViewComponentContext.ViewComponentDescriptor.ShortName); break;
            case AfterViewComponentEventData: recorder.End("component"); break;
        }

        void Filter(IFilterMetadata filter, ActionDescriptor action, string kind) => recorder.Begin("filter", NameOf(filter, action), $"{kind} filter");

        // Binding has no event of its own. It is what fills the time before the first thing that sees its result.
        void Bound(ActionContext action)
        {
            if (recorder.Bound != action.ModelState)
            {
                recorder.Bound = action.ModelState;
                var invalid = action.ModelState.Where(field => field.Value?.Errors.Count > 0).Select(field => field.Key is "" ? "(model)" : field.Key).ToList();
                var parameters = string.Join(", ", action.ActionDescriptor.Parameters.Select(parameter => parameter.Name).DefaultIfEmpty("no parameters"));
                var verdict = invalid is [] ? "valid" : $"invalid: {string.Join(", ", invalid)}";
                recorder.Note("binding", "Model binding and validation", $"{parameters}; {verdict}", Math.Max(recorder.LastHappened, recorder.Current?.Started ?? 0));
            }
        }
    }

    // The object that runs a middleware filter is internal, and says nothing of the pipeline class that it was made for.
    private static string NameOf(IFilterMetadata filter, ActionDescriptor action) =>
        filter.GetType().Name == "MiddlewareFilter" && action.FilterDescriptors.Select(each => each.Filter).OfType<MiddlewareFilterAttribute>().ToList() is [var only]
            ? only.ConfigurationType.Name
            : NameOf(filter.GetType());

    private static string NameOf(Type type) => type.IsGenericType ? type.Name.Split('`')[0] : type.Name;
}
