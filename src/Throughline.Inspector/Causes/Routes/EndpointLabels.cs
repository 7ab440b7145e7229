using System.Reflection;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Routes;

/// <summary>Says which endpoint a message is about, and where it was written.</summary>
internal sealed class EndpointLabels
{
    private readonly CodeLines _codeLines = new();

    public SourceLine? LineOf(Endpoint endpoint, AppDescription app)
    {
        if (endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action)
        {
            return _codeLines.Of(action.MethodInfo);
        }

        return app.Source?.SourceOf(endpoint) ?? _codeLines.Of(endpoint.Metadata.GetMetadata<MethodInfo>());
    }

    /// <summary>Such as "/invoices/{id:guid} (Program.cs:14)".</summary>
    public string Of(RouteEndpoint endpoint, AppDescription app)
    {
        var action = endpoint.Metadata.GetMetadata<ControllerActionDescriptor>();
        var line = LineOf(endpoint, app);
        string?[] details =
        [
            action is null ? null : $"{action.ControllerTypeInfo.Name}.{action.MethodInfo.Name}",
            endpoint.Metadata.GetMetadata<PageActionDescriptor>()?.RelativePath,
            line is null ? null : $"{line.File}:{line.Line}",
        ];
        var route = RoutePath.Of(endpoint.RoutePattern).ToString();
        var place = string.Join(", ", details.OfType<string>());
        return place == "" ? route : $"{route} ({place})";
    }
}
