using Microsoft.AspNetCore.HttpOverrides;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Model;

/// <summary>What is written down rather than learned.</summary>
internal static class KnownStages
{
    /// <summary>The model of a stage that comes with ASP.NET Core, whose needs have rules of their own.</summary>
    /// <returns>Null for any other stage.</returns>
    public static StageModel? Stock(Stage stage) => stage.Kind switch
    {
        StageKind.Authentication => new() { Provides = [RequestData.User] },
        StageKind.Routing => new() { Provides = [RequestData.Endpoint, RequestData.RouteValues] },
        StageKind.Session => new() { Provides = [RequestData.Session] },
        StageKind.WebSockets => new() { Provides = [RequestData.Upgrade] },
        StageKind.ForwardedHeaders => new() { Provides = [.. ForwardedBy(stage)] },
        StageKind.StaticFiles or StageKind.DirectoryBrowser or StageKind.WelcomePage => new() { Serves = true },
        StageKind.Router => new() { Serves = true },
        StageKind.HttpsRedirection => new() { Redirects = true },
        StageKind.Authorization => new() { Refusals = [401, 403] },
        StageKind.RateLimiter => new() { Refusals = [429, 503] },
        StageKind.HttpLogging => new() { Reports = true },
        StageKind.DeveloperExceptionPage => new() { HandlesExceptions = true },
        _ when stage.Code is not null && IsInSharedFramework(stage.Code.Module.Assembly) => StageModel.Unknown,
        _ => null,
    };

    /// <summary>Corrects the model of a package whose code says more than is true of it.</summary>
    public static StageModel Correct(Stage stage, StageModel model)
    {
        var type = stage.Instance?.GetType();

        // prometheus-net is several stages. Those that read the route on the way in only label a gauge,
        // or keep a copy for the others, which look again on the way back.
        if (type?.Namespace == "Prometheus.HttpMetrics")
        {
            return model with { CanDoWithout = [.. Enum.GetValues<RequestData>()] };
        }

        // With DefaultEnabled, gRPC-Web translates a call whether or not it finds the endpoint.
        if (type?.Name == "GrpcWebMiddleware" && HasOptionOn(stage, "DefaultEnabled"))
        {
            return model with { CanDoWithout = [RequestData.Endpoint] };
        }

        return model;
    }

    // Packages such as Microsoft.AspNetCore.OData have the framework's prefix, and a version of their own.
    private static bool IsInSharedFramework(System.Reflection.Assembly assembly)
    {
        var name = assembly.GetName();
        return name.Name!.StartsWith("Microsoft.AspNetCore", StringComparison.Ordinal)
            && name.Version == typeof(HttpContext).Assembly.GetName().Version;
    }

    private static bool HasOptionOn(Stage stage, string name) =>
        Closures.ValuesOf(stage.Instance).Any(held => FrameworkState.PropertyIfAny(held, name) is true);

    private static IEnumerable<RequestData> ForwardedBy(Stage stage)
    {
        var headers = FrameworkState.OptionsOf<ForwardedHeadersOptions>(stage.Instance)?.ForwardedHeaders ?? default;
        if (headers.HasFlag(ForwardedHeaders.XForwardedProto))
        {
            yield return RequestData.Scheme;
        }

        if (headers.HasFlag(ForwardedHeaders.XForwardedFor))
        {
            yield return RequestData.ClientAddress;
        }
    }
}
