namespace WebApp.Api;

/// <summary>A gRPC client cannot read an error page. It expects a 200, with the failure in two headers.</summary>
internal static class GrpcErrors
{
    private const string MediaType = "application/grpc";

    public static bool TryAnswer(HttpContext context, string? cause)
    {
        var request = context.Request;
        var isGrpc = HttpMethods.IsPost(request.Method) && request.ContentType?.Split('+', ';')[0] == MediaType;
        if (isGrpc)
        {
            SetStatus(context.Response, cause);
        }

        return isGrpc;
    }

    private static void SetStatus(HttpResponse response, string? cause)
    {
        response.Headers.GrpcStatus = response.StatusCode switch
        {
            400 => "3",         // INVALID_ARGUMENT
            401 => "16",        // UNAUTHENTICATED
            403 => "7",         // PERMISSION_DENIED
            404 or 405 => "12", // UNIMPLEMENTED
            413 or 429 => "8",  // RESOURCE_EXHAUSTED
            503 => "14",        // UNAVAILABLE
            504 => "4",         // DEADLINE_EXCEEDED
            _ => "13",          // INTERNAL
        };
        response.Headers.GrpcMessage = Uri.EscapeDataString(cause ?? $"HTTP status {response.StatusCode}");
        response.StatusCode = StatusCodes.Status200OK;
        response.ContentType = MediaType;
    }
}
