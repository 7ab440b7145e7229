using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Endpoints;

/// <summary>Finds an endpoint's line: that of its own code, or else that of the call that maps it.</summary>
internal sealed class EndpointLines(AppDescription app, CodeLines codeLines, Symbols symbols)
{
    public SourceLine? Of(RouteEndpoint endpoint, EndpointHandler handler)
    {
        if (handler.Code is { } code)
        {
            return app.Source?.App.Contains(code) == false ? null : codeLines.Of(code, symbols);
        }

        if (endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>() is { } page)
        {
            var isOwn = app.Source?.App.Contains(page.PageTypeInfo) == true;
            return isOwn ? codeLines.Of(page.PageTypeInfo.GetMethod(nameof(Page.ExecuteAsync)), symbols) : null;
        }

        return app.Source?.LineOfCall(handler.Name.Split(' ')[0], endpoint.RoutePattern.RawText ?? "");
    }
}
