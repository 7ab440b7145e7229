using System.Net;
using System.Security.Claims;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Features.Authentication;
using Microsoft.AspNetCore.Localization;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Primitives;

namespace Throughline.Inspector.Tracing;

/// <summary>The request as it was last seen. It runs at every boundary, so it allocates only when something has changed.</summary>
internal sealed class RequestState(HttpContext context)
{
    private readonly Dictionary<string, StringValues> _headers = new(StringComparer.OrdinalIgnoreCase);
    private readonly string?[] _values = new string?[7];
    private List<Change>? _changes;
    private string _phase = "";
    private IPAddress? _client;
    private RouteValueDictionary? _routeValues;
    private string? _route;
    private string? _user;
    private int _status = StatusCodes.Status200OK;

    public Endpoint? Endpoint { get; private set; }

    public bool HeadersAreFinal { get; set; }

    /// <param name="changes">Where to note the differences, or null to pass over them.</param>
    public void Compare(List<Change>? changes, string phase)
    {
        (_changes, _phase) = (changes, phase);
        var (request, features) = (context.Request, context.Features);
        Compare(0, "method", request.Method);
        Compare(1, "scheme", request.Scheme);
        Compare(2, "host", request.Headers.Host);
        Compare(3, "pathBase", request.PathBase.Value);
        Compare(4, "path", request.Path.Value);
        Compare(5, "query", request.QueryString.Value);
        Compare(6, "culture", features.Get<IRequestCultureFeature>()?.RequestCulture.UICulture.Name);

        if (context.Connection.RemoteIpAddress is var client && !Equals(client, _client))
        {
            Add("client", null, _client?.ToString(), (_client = client)?.ToString());
        }

        if (context.GetEndpoint() is var endpoint && endpoint != Endpoint)
        {
            Add("endpoint", null, Endpoint?.DisplayName, (Endpoint = endpoint)?.DisplayName);
            CompareRoute(features.Get<IRouteValuesFeature>()?.RouteValues);
        }
        else if (_routeValues is not null && features.Get<IRouteValuesFeature>()?.RouteValues is var values && values != _routeValues)
        {
            CompareRoute(values);
        }

        if (NameOf(features.Get<IHttpAuthenticationFeature>()?.User) is var user && user != _user)
        {
            Add("user", null, _user, _user = user);
        }

        if (context.Response.StatusCode is var status && status != _status)
        {
            Add("status", null, $"{_status}", $"{_status = status}");
        }

        if (!HeadersAreFinal)
        {
            CompareHeaders(context.Response.Headers);
        }
    }

    private static string? NameOf(ClaimsPrincipal? user) => user?.Identity is { IsAuthenticated: true } identity ? identity.Name ?? "signed in" : null;

    private void Compare(int slot, string kind, string? value)
    {
        if (value != _values[slot] && !(string.IsNullOrEmpty(value) && string.IsNullOrEmpty(_values[slot])))
        {
            Add(kind, null, _values[slot], _values[slot] = value);
        }
    }

    private void CompareRoute(RouteValueDictionary? values)
    {
        _routeValues = values;
        var route = values is { Count: > 0 } ? string.Join(", ", values.Select(pair => $"{pair.Key}={pair.Value}")) : null;
        if (route != _route)
        {
            Add("route", null, _route, _route = route);
        }
    }

    private void CompareHeaders(IHeaderDictionary headers)
    {
        if (headers.Count == 0 && _headers.Count == 0)
        {
            return;
        }

        foreach (var (name, value) in headers)
        {
            if (!_headers.TryGetValue(name, out var before) || before != value)
            {
                AddHeader(name, before, _headers[name] = value);
            }
        }

        if (_headers.Count > headers.Count)
        {
            foreach (var (name, before) in _headers.Where(header => !headers.ContainsKey(header.Key)).ToList())
            {
                AddHeader(name, before, StringValues.Empty);
                _headers.Remove(name);
            }
        }
    }

    private void AddHeader(string name, StringValues before, StringValues after)
    {
        if (!name.Equals("Set-Cookie", StringComparison.OrdinalIgnoreCase))
        {
            Add("header", name, before.Count == 0 ? null : before.ToString(), after.Count == 0 ? null : after.ToString());
            return;
        }

        foreach (var cookie in after.Except(before))
        {
            Add("cookie", cookie!.Split('=')[0], null, cookie);
        }
    }

    private void Add(string kind, string? name, string? from, string? to) => _changes?.Add(new Change(kind, name, from, to, _phase));
}
