using System.Globalization;
using System.Net;
using System.Reflection;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;

namespace Throughline.Inspector.Order.Model;

/// <summary>
/// Says what a call to ASP.NET Core means. It hears a stage's calls in order, because some take their
/// meaning from what came just before: whose headers were fetched, or which number was loaded.
/// </summary>
internal sealed class FrameworkCalls
{
    private static readonly string[] RecordingVerbs =
        ["Log", "Write", "Record", "Observe", "Inc", "Track", "Enqueue", "Information", "Warning"];

    private readonly HashSet<int> _recentStatuses = [];
    private bool _holdsResponseHeaders;

    public void HearNumber(int number)
    {
        if (number >= StatusCodes.Status200OK && Enum.IsDefined((HttpStatusCode)number))
        {
            _recentStatuses.Add(number);
        }
    }

    public List<Effect> Hear(MethodBase call)
    {
        var type = call.DeclaringType;
        if (call.Name is "get_Headers")
        {
            _holdsResponseHeaders = type == typeof(HttpResponse) || type == typeof(IHttpResponseFeature);
        }

        if (_holdsResponseHeaders && SetsHeader(call))
        {
            return [new(EffectKind.SetsHeader), .. HeaderNamedBy(call.Name.Replace("set_", ""))];
        }

        if (type.IsFramework())
        {
            return [.. OnRequest(call), .. OnResponse(call)];
        }

        var records = RecordingVerbs.Any(verb => call.Name.StartsWith(verb, StringComparison.Ordinal))
            || type?.Namespace == "System.Diagnostics.Metrics";
        return records ? [new(EffectKind.Records)] : [];
    }

    public static AppAction? ActionOf(MethodBase call) => (call.DeclaringType!.Name, call.Name) switch
    {
        (nameof(CultureInfo), "get_CurrentCulture" or "get_CurrentUICulture") => AppAction.ReadsCulture,
        (nameof(CultureInfo), "set_CurrentCulture" or "set_CurrentUICulture") => AppAction.SetsCulture,
        (_, "ReadFormAsync" or "get_Form" or "ReadFromJsonAsync") => AppAction.ParsesBody,
        (nameof(HttpRequest), "get_Body" or "get_BodyReader") => AppAction.TakesBodyBytes,
        (nameof(IResponseCookies), _) => AppAction.SetsCookie,
        (_, "WriteAsync" or "WriteAsJsonAsync" or "ExecuteAsync" or "Redirect") => AppAction.Answers,
        (nameof(HttpRequest), "get_Query" or "get_QueryString") => AppAction.ReadsQuery,
        (nameof(PathString), "StartsWithSegments" or "Equals" or "op_Equality" or "op_Inequality") =>
            AppAction.ComparesPath,
        ("IAntiforgery", not "SetCookieTokenAndHeader") => AppAction.UsesAntiforgery,
        (_, "set_AccessControlAllowOrigin") or ("ICorsService", "ApplyResult") => AppAction.AllowsOrigin,
        _ => call.IsConstructor && IsFailure(call.DeclaringType) ? AppAction.Throws : null,
    };

    /// <summary>Whether a call may fail the request, answer it, or leave word for a stage that will.</summary>
    public static bool MayEndRequest(MethodBase call) => (call.DeclaringType!.Name, call.Name) switch
    {
        ("ExceptionDispatchInfo", _) or (_, "Abort" or "FailFast" or "FromException" or "set_StatusCode") => true,
        (nameof(HttpContext), "get_Items" or "get_Features") => true,
        _ => call.GetParameters().Any(parameter => parameter.ParameterType.Name is
            nameof(HttpContext) or nameof(ProblemDetailsContext) or "ActionContext"),
    };

    public static List<Effect> HeaderNamedBy(string text) =>
        SecurityHeaders.NamedBy(text) is { } header ? [new(EffectKind.NamesHeader, header)] : [];

    // A guard against a null argument is not a way that requests fail.
    private static bool IsFailure(Type type) =>
        type.IsAssignableTo(typeof(Exception)) && !type.IsAssignableTo(typeof(ArgumentException));

    private static bool SetsHeader(MethodBase call)
    {
        var type = call.DeclaringType;
        var isOnHeaders = type == typeof(IHeaderDictionary)
            || type == typeof(HeaderDictionaryExtensions)
            || type == typeof(IDictionary<string, StringValues>)
            || (call.IsGenericMethod && call.GetGenericArguments().Contains(typeof(StringValues)));
        var sets = call.Name.StartsWith("set_", StringComparison.Ordinal)
            || call.Name is "Add" or "TryAdd" or "Append";
        return isOnHeaders && sets;
    }

    private static List<Effect> OnRequest(MethodBase call)
    {
        var typeArgument = call.IsGenericMethod ? call.GetGenericArguments()[0] : null;
        return (call.DeclaringType!.Name, call.Name) switch
        {
            (nameof(HttpContext), "get_User") => [new(EffectKind.Reads, RequestData.User)],
            (nameof(HttpContext), "set_User") => [new(EffectKind.Provides, RequestData.User)],
            (_, "AuthenticateAsync") => [new(EffectKind.ChecksFor, RequestData.User)],
            (_, "GetEndpoint") or (nameof(IEndpointFeature), "get_Endpoint") =>
                [new(EffectKind.Reads, RequestData.Endpoint)],
            (_, "GetMetadata" or "GetOrderedMetadata" or "GetRequiredMetadata") =>
                [new(EffectKind.ReadsMetadata, typeArgument)],
            (_, "GetRouteValue" or "GetRouteData") or (nameof(HttpRequest), "get_RouteValues") =>
                [new(EffectKind.Reads, RequestData.RouteValues)],
            (nameof(HttpRequest), "get_Scheme" or "get_IsHttps") => [new(EffectKind.Reads, RequestData.Scheme)],
            (_, "GetDisplayUrl" or "GetEncodedUrl") => [new(EffectKind.Reads, RequestData.Scheme)],
            (nameof(HttpRequest), "set_Scheme" or "set_IsHttps") => [new(EffectKind.Provides, RequestData.Scheme)],
            (_, "get_RemoteIpAddress") => [new(EffectKind.Reads, RequestData.ClientAddress)],
            (_, "set_RemoteIpAddress") => [new(EffectKind.Provides, RequestData.ClientAddress)],
            (nameof(HttpContext), "get_Session") => [new(EffectKind.Reads, RequestData.Session)],
            (nameof(HttpContext), "set_Session") => [new(EffectKind.Provides, RequestData.Session)],
            _ when (call as MethodInfo)?.ReturnType == typeof(ISessionFeature) =>
                [new(EffectKind.ChecksFor, RequestData.Session)],
            (_, "get_IsWebSocketRequest") => [new(EffectKind.Reads, RequestData.Upgrade)],
            (_, "AcceptWebSocketAsync") => [new(EffectKind.Reads, RequestData.Upgrade), new(EffectKind.AcceptsSocket)],
            _ => [],
        };
    }

    private List<Effect> OnResponse(MethodBase call) => (call.DeclaringType!.Name, call.Name) switch
    {
        (nameof(HttpResponse), "get_StatusCode") => [new(EffectKind.ReadsStatus)],
        (nameof(HttpResponse), "set_StatusCode") => TakeStatuses(),
        (_, "Redirect") => [new(EffectKind.SetsStatus, StatusCodes.Status302Found)],
        (_, "ChallengeAsync" or "Challenge") => [new(EffectKind.SetsStatus, StatusCodes.Status401Unauthorized)],
        (_, "ForbidAsync" or "Forbid") => [new(EffectKind.SetsStatus, StatusCodes.Status403Forbidden)],
        (_, "WriteAsync" or "WriteAsJsonAsync" or "SendFileAsync") => [new(EffectKind.WritesBody)],
        (nameof(HttpResponse), "set_ContentType") => [new(EffectKind.WritesBody)],
        (nameof(Results) or nameof(TypedResults), _) => StatusOfResult(call.Name),
        ("ObjectResult", "set_StatusCode") => TakeStatuses(),
        _ => [],
    };

    // Results.Conflict and its like are named for their status. Results.Problem is handed one.
    private List<Effect> StatusOfResult(string name)
    {
        if (Enum.TryParse<HttpStatusCode>(name, ignoreCase: true, out var status))
        {
            return [new(EffectKind.SetsStatus, (int)status)];
        }

        return _recentStatuses.Count > 0 ? TakeStatuses() : [new(EffectKind.WritesBody)];
    }

    private List<Effect> TakeStatuses()
    {
        List<Effect> effects = [.. _recentStatuses.Select(status => new Effect(EffectKind.SetsStatus, status))];
        _recentStatuses.Clear();
        return effects.Count > 0 ? effects : [new(EffectKind.SetsStatus)];
    }
}
