using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Http.Features;

namespace Throughline.Rewrite.Iis;

/// <summary>The server variables of IIS, read from the request. Paths start below the site's path base.</summary>
internal static class ServerVariables
{
    /// <summary>Stands for the web root in physical paths, which rules expect in the Windows form.</summary>
    public const string PhysicalRoot = @"C:\wwwroot";

    /// <param name="name">In upper case.</param>
    /// <param name="path">Is applied to the decoded path, where the value has it.</param>
    public static Func<HttpRequest, string> Find(string name, Func<string, string> path) => name switch
    {
        "URL" or "PATH_INFO" or "SCRIPT_NAME" or "URL_PATH_INFO" => request => path(PathOf(request)),
        "REQUEST_URI" => request => path(PathOf(request)) + request.QueryString.Value,
        "HTTP_URL" => Encoded,
        "UNENCODED_URL" => AsSent,
        "HTTP_X_ORIGINAL_URL" => request => Uri.UnescapeDataString(AsSent(request)),
        "CACHE_URL" => request => $"{request.Scheme}://{request.Host}{Encoded(request)}",
        "QUERY_STRING" => QueryOf,

        "HTTPS" => request => request.IsHttps ? "on" : "off",
        "SERVER_PORT_SECURE" => request => request.IsHttps ? "1" : "0",
        "SERVER_PORT" => request => Number(request.Host.Port ?? DefaultPort(request)),
        "SERVER_NAME" or "HTTP_HOST_NAME" => request => request.Host.Host,
        "SERVER_PROTOCOL" or "HTTP_VERSION" => request => request.Protocol,
        "REQUEST_SCHEME" => request => request.Scheme,
        "REQUEST_METHOD" or "HTTP_METHOD" => request => request.Method,
        "CONTENT_TYPE" => request => request.ContentType ?? "",
        "CONTENT_LENGTH" => request => Number(request.ContentLength ?? 0),

        "REMOTE_ADDR" or "REMOTE_HOST" => RemoteAddress,
        "REMOTE_PORT" => request => Number(request.HttpContext.Connection.RemotePort),
        "LOCAL_ADDR" => request => Address(request.HttpContext.Connection.LocalIpAddress),

        "DOCUMENT_ROOT" => _ => PhysicalRoot,
        "APPL_PHYSICAL_PATH" => _ => PhysicalRoot + '\\',
        "REQUEST_FILENAME" or "SCRIPT_FILENAME" or "PATH_TRANSLATED" =>
            request => PhysicalRoot + PathOf(request).Replace('/', '\\'),

        // The forwarded headers middleware has taken these off the request, if it trusts the proxy.
        "HTTP_X_FORWARDED_PROTO" => request => request.IsHttps ? "https" : Forwarded(request, "Proto", "http"),
        "HTTP_X_FORWARDED_HOST" => request => Forwarded(request, "Host", request.Host.ToString()),
        "HTTP_X_FORWARDED_FOR" => request => Forwarded(request, "For", RemoteAddress(request)),

        _ when name.StartsWith("HTTP_", StringComparison.Ordinal) => Header(name["HTTP_".Length..]),
        _ => throw new UnsupportedRuleException(
            $"The server variable {{{name}}} has no value outside IIS, or none before sign-in is checked.",
            "Test the address or a header instead, or write the rule in C#."),
    };

    public static bool IsPhysical(string name) =>
        name is "DOCUMENT_ROOT" or "APPL_PHYSICAL_PATH" or "REQUEST_FILENAME" or "SCRIPT_FILENAME" or "PATH_TRANSLATED";

    public static string PathOf(HttpRequest request) => request.Path.HasValue ? request.Path.Value : "/";

    /// <summary>The query, without its question mark.</summary>
    public static string QueryOf(HttpRequest request) =>
        request.QueryString.HasValue ? request.QueryString.Value[1..] : "";

    private static string Encoded(HttpRequest request) =>
        new PathString(PathOf(request)).ToUriComponent() + request.QueryString.Value;

    private static string AsSent(HttpRequest request)
    {
        var sent = request.HttpContext.Features.Get<IHttpRequestFeature>()?.RawTarget ?? "";
        var pathBase = request.PathBase.ToUriComponent();
        var isBelowBase = sent.StartsWith(pathBase + '/', StringComparison.OrdinalIgnoreCase);
        return isBelowBase ? sent[pathBase.Length..] : Encoded(request);
    }

    private static string Forwarded(HttpRequest request, string what, string applied) =>
        request.Headers.ContainsKey("X-Original-" + what) ? applied : request.Headers["X-Forwarded-" + what].ToString();

    private static Func<HttpRequest, string> Header(string variable)
    {
        var name = variable.Replace('_', '-');
        return request => request.Headers[name].ToString();
    }

    private static int DefaultPort(HttpRequest request) => request.IsHttps ? 443 : 80;

    private static string RemoteAddress(HttpRequest request) => Address(request.HttpContext.Connection.RemoteIpAddress);

    // A socket that takes both kinds of address reports 10.0.0.1 as ::ffff:10.0.0.1.
    private static string Address(IPAddress? address) =>
        address is { IsIPv4MappedToIPv6: true } ? address.MapToIPv4().ToString() : address?.ToString() ?? "";

    private static string Number(long number) => number.ToString(CultureInfo.InvariantCulture);
}
