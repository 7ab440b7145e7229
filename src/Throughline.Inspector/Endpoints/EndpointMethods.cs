using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;

namespace Throughline.Inspector.Endpoints;

internal static class EndpointMethods
{
    /// <summary>Sorted, and empty if the endpoint takes any method.</summary>
    public static string[] Of(Endpoint endpoint)
    {
        var methods = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [];
        var pageHandlers = endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>()?.HandlerMethods ?? [];
        if (methods.Count == 0 && pageHandlers.Count > 0)
        {
            // A page is shown for a GET even if it has no OnGet.
            methods = [HttpMethods.Get, .. pageHandlers.Select(handler => handler.HttpMethod)];
        }

        return [.. methods.Select(method => method.ToUpperInvariant()).Distinct().Order(StringComparer.Ordinal)];
    }
}
