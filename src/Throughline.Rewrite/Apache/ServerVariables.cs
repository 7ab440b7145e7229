using System.Globalization;
using Microsoft.AspNetCore.HttpOverrides;

namespace Throughline.Rewrite.Apache;

/// <summary>What <c>%{NAME}</c> stands for.</summary>
/// <param name="setElsewhere">Environment variables that come from directives which are not carried out.</param>
internal sealed class ServerVariables(IReadOnlySet<string> setElsewhere)
{
    public Func<ApacheRequest, string> Find(string name) => name.ToUpperInvariant() switch
    {
        "HTTP:X-FORWARDED-PROTO" => apache => ForwardedProto(apache.Request),
        "HTTP:HOST" or "HTTP_HOST" => apache => apache.Request.Host.Value ?? "",
        ['H', 'T', 'T', 'P', ':', .. var header] => Header(header),
        "HTTP_USER_AGENT" or "HTTP_REFERER" or "HTTP_COOKIE" or "HTTP_ACCEPT" or "HTTP_FORWARDED"
            or "HTTP_PROXY_CONNECTION" => Header(name["HTTP_".Length..].Replace('_', '-')),
        "ENV:HTTPS" => apache => apache.Request.IsHttps ? "on" : "",
        ['E', 'N', 'V', ':', .. var variable] when !setElsewhere.Contains(variable) =>
            apache => apache.Variables.GetValueOrDefault(variable, ""),
        "HTTPS" => apache => apache.Request.IsHttps ? "on" : "off",
        "REQUEST_SCHEME" => apache => apache.Request.Scheme,
        "REQUEST_METHOD" => apache => apache.Request.Method,
        "REQUEST_URI" => apache => apache.Request.Path.Value ?? "/",
        "QUERY_STRING" => apache => apache.Query ?? "",
        "THE_REQUEST" => apache => $"{apache.Request.Method} {apache.SentAddress} {apache.Request.Protocol}",
        "SERVER_NAME" => apache => apache.Request.Host.Host,
        "SERVER_PORT" => apache => Port(apache.Request).ToString(CultureInfo.InvariantCulture),
        "SERVER_PROTOCOL" => apache => apache.Request.Protocol,
        "REMOTE_ADDR" or "REMOTE_HOST" => apache => RemoteAddress(apache.Request),
        "IS_SUBREQ" => _ => "false",

        // Files are named from the site's root, so that no rule can ask about the rest of the disk.
        "DOCUMENT_ROOT" or "CONTEXT_DOCUMENT_ROOT" or "CONTEXT_PREFIX" => _ => "",
        "REQUEST_FILENAME" or "SCRIPT_FILENAME" => apache => apache.Target?.Address ?? apache.Request.Path.Value ?? "/",
        _ => throw new UnsupportedRuleException(
            $"The variable %{{{name}}} has no value here.",
            "Test the request itself, for example with %{HTTP:Header-Name}, or write an IRule."),
    };

    private static Func<ApacheRequest, string> Header(string name) => apache => apache.Request.Headers[name].ToString();

    private static int Port(HttpRequest request) => request.Host.Port ?? (request.IsHttps ? 443 : 80);

    // UseForwardedHeaders takes the header away once it has believed it, and leaves X-Original-Proto.
    private static string ForwardedProto(HttpRequest request) =>
        request.Headers.ContainsKey(ForwardedHeadersDefaults.XOriginalProtoHeaderName)
            ? request.Scheme
            : request.Headers[ForwardedHeadersDefaults.XForwardedProtoHeaderName].ToString();

    private static string RemoteAddress(HttpRequest request)
    {
        var address = request.HttpContext.Connection.RemoteIpAddress;
        return address is { IsIPv4MappedToIPv6: true } ? $"{address.MapToIPv4()}" : $"{address}";
    }
}
