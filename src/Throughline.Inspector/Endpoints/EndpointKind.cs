namespace Throughline.Inspector.Endpoints;

/// <summary>The values of <see cref="EndpointRow.Kind"/>.</summary>
internal static class EndpointKind
{
    public const string Controller = "controller";
    public const string Page = "page";
    public const string MinimalApi = "minimal-api";
    public const string Blazor = "blazor";
    public const string Hub = "hub";
    public const string Grpc = "grpc";
    public const string HealthCheck = "health-check";
    public const string Proxy = "proxy";
    public const string Fallback = "fallback";

    /// <summary>One file of <c>MapStaticAssets</c>.</summary>
    public const string StaticAsset = "static-asset";

    /// <summary>Any other endpoint, such as one that a library maps.</summary>
    public const string Other = "other";

    // These answer with no endpoint.
    public const string Files = "files";
    public const string Branch = "branch";
    public const string Middleware = "middleware";
}
