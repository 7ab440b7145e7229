using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Routes;

/// <summary>Explains a 415 that binding gave, after routing had chosen the endpoint.</summary>
internal sealed class UnsupportedBodyFinder(IOptions<MvcOptions> mvc, EndpointLabels labels) : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        if (trace.Status != StatusCodes.Status415UnsupportedMediaType)
        {
            return [];
        }

        var routed = new RoutedRequest(trace, request);
        var actionRan = routed.Last?.Events.Exists(item => item.Kind == EventKinds.Action) == true;
        if (routed.Reached is not RouteEndpoint endpoint || actionRan)
        {
            return [];
        }

        var (parameter, accepted) = BodyOf(endpoint);
        if (parameter is null || accepted.Count == 0 || BodyTypes.Fit(accepted, routed.Http))
        {
            return [];
        }

        var format = accepted.Contains("application/json") ? "application/json" : accepted[0];
        var cause = new TraceCause(
            BodyTypes.Kind,
            routed.Last!.Stage.Name,
            $"{labels.Of(endpoint, request.App)} never ran: it binds \"{parameter}\" from a body of {format}, "
                + $"and got {BodyTypes.Describe(routed.Http)}.",
            BodyTypes.Fix(format, routed.Http));
        return [cause with { Source = labels.LineOf(endpoint, request.App), Link = DocsLinks.Routing }];
    }

    private (string? Parameter, IReadOnlyList<string> Accepted) BodyOf(Endpoint endpoint)
    {
        var accepts = endpoint.Metadata.GetMetadata<IAcceptsMetadata>();
        if (endpoint.Metadata.GetMetadata<ActionDescriptor>() is { } action)
        {
            var body = action.Parameters.FirstOrDefault(item => item.BindingInfo?.BindingSource == BindingSource.Body);
            var readable = mvc.Value.InputFormatters.OfType<InputFormatter>()
                .SelectMany(formatter => formatter.SupportedMediaTypes);
            return (body?.Name, accepts?.ContentTypes ?? [.. readable]);
        }

        var bound = endpoint.Metadata.GetMetadata<MethodInfo>()?.GetParameters().FirstOrDefault(item =>
            item.ParameterType == accepts?.RequestType
            || item.ParameterType == typeof(IFormFile)
            || item.GetCustomAttributes().OfType<IFromFormMetadata>().Any());
        return (bound?.Name, accepts?.ContentTypes ?? []);
    }
}
