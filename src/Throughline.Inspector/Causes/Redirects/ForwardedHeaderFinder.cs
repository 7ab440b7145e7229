using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Redirects;

/// <summary>Explains a proxy's header that would have changed the request, and was ignored.</summary>
internal sealed class ForwardedHeaderFinder : ICauseFinder
{
    private static readonly ForwardedHeadersOptions Defaults = new();

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        // The stage takes out what it applies, so a header that is still there was not applied in full.
        var http = request.Context.Request;
        var headers = http.Headers;
        var hasAny = headers.ContainsKey(Defaults.ForwardedProtoHeaderName)
            || headers.ContainsKey(Defaults.ForwardedForHeaderName)
            || headers.ContainsKey(Defaults.ForwardedHostHeaderName);
        if (!hasAny)
        {
            return [];
        }

        var redirect = Redirect.Of(trace, request);
        var client = request.Context.Connection.RemoteIpAddress;
        List<Header> ignored = [];
        Compare(ForwardedHeaders.XForwardedProto, Defaults.ForwardedProtoHeaderName, http.Scheme);
        Compare(ForwardedHeaders.XForwardedFor, Defaults.ForwardedForHeaderName, Plain(client)?.ToString());

        // Many apps leave the host alone on purpose. That matters only when a redirect shows it.
        if (Uri.UnescapeDataString($"{request.Context.Response.Headers.Location}").Contains($"//{http.Host}"))
        {
            Compare(ForwardedHeaders.XForwardedHost, Defaults.ForwardedHostHeaderName, http.Host.Value);
        }

        return ignored.Select(header => Explain(header, trace, request, redirect)).OfType<TraceCause>();

        void Compare(ForwardedHeaders flag, string name, string? seen)
        {
            var left = headers.GetCommaSeparatedValues(name);
            var first = left.FirstOrDefault();
            if (flag == ForwardedHeaders.XForwardedFor)
            {
                first = IPEndPoint.TryParse(first ?? "", out var parsed) ? Plain(parsed.Address)?.ToString() : null;
            }

            if (first is not null && !first.Equals(seen, StringComparison.OrdinalIgnoreCase))
            {
                ignored.Add(new Header(flag, name, first, seen ?? "no address", left.Length));
            }
        }
    }

    private static TraceCause? Explain(Header header, Trace trace, FinishedRequest request, Redirect? redirect)
    {
        var stage = request.Steps.Select(step => step.Stage).Concat(request.App.Stages)
            .FirstOrDefault(candidate => candidate.Kind == StageKind.ForwardedHeaders);
        if (Reason(header, stage, trace, request, redirect) is not var (kind, why, fix))
        {
            return null;
        }

        var message = $"\"{header.Value}\" in {header.Name} was ignored, so the app saw {header.Seen}: {why}.";
        var loops = header is { Flag: ForwardedHeaders.XForwardedProto, Value: "https" }
            && redirect is { KeepsPage: true, To.Scheme: "https" }
            && redirect.From.Query == redirect.To.Query;
        if (loops)
        {
            message += " This will loop: the browser is on HTTPS already, and the proxy will use HTTP again.";
        }

        return new TraceCause(kind, stage?.Name ?? redirect?.By.Stage.Name ?? StageKind.ForwardedHeaders, message, fix)
        {
            Link = DocsLinks.Proxies,
        };
    }

    private static (string Kind, string Why, string Fix)? Reason(
        Header header, Stage? stage, Trace trace, FinishedRequest request, Redirect? redirect)
    {
        var flag = $"ForwardedHeaders.{header.Flag}";
        if (stage is null)
        {
            return ("forwarded-no-stage", "the pipeline has no UseForwardedHeaders()",
                $"Call UseForwardedHeaders() first, with {flag} and the proxy's address in KnownProxies.");
        }

        var call = "UseForwardedHeaders()" + (stage.Source is { } source ? $" ({source.File}:{source.Line})" : "");
        if (!request.Steps.Exists(step => step.Stage == stage))
        {
            var early = redirect?.By.Stage.Name;
            return early is null
                ? null
                : ("forwarded-too-late", $"{early} answered before {call} ran", $"Move {call} above {early}.");
        }

        if (FrameworkState.OptionsOf<ForwardedHeadersOptions>(stage.Instance) is not { } options
            || !ReadsUsualName(options, header))
        {
            return null;
        }

        if (!options.ForwardedHeaders.HasFlag(header.Flag))
        {
            return ("forwarded-flag-off", $"{call} is set to read {options.ForwardedHeaders}",
                $"Add {flag} to ForwardedHeadersOptions.ForwardedHeaders.");
        }

        var came = trace.RequestHeaders
            .Where(sent => sent.Name.Equals(header.Name, StringComparison.OrdinalIgnoreCase))
            .Sum(sent => sent.Value.Split(',').Length);
        if (came - header.EntriesLeft >= options.ForwardLimit)
        {
            return ("forwarded-limit",
                $"it has {came} entries, and ForwardLimit lets {call} read {options.ForwardLimit} from the right",
                "Set ForwardLimit to the number of your own proxies, and list each in KnownProxies.");
        }

#if NET10_0_OR_GREATER
        var networks = options.KnownIPNetworks;
#else
        var networks = options.KnownNetworks.Select(old => new System.Net.IPNetwork(old.Prefix, old.PrefixLength));
#endif
        var known = options.KnownProxies.Select(proxy => $"{proxy}").Concat(networks.Select(range => $"{range}"));
        var peer = request.Context.Connection.RemoteIpAddress;
        if (peer is null || !known.Any() || IsKnown(peer) || IsKnown(Plain(peer)!))
        {
            return null;
        }

        return ("forwarded-unknown-proxy",
            $"it came from {Plain(peer)}, and {call} trusts only KnownProxies and the known networks "
                + $"({string.Join(", ", known)})",
            $"If {Plain(peer)} is your proxy, add it to ForwardedHeadersOptions.KnownProxies.");

        bool IsKnown(IPAddress address) =>
            options.KnownProxies.Contains(address) || networks.Any(range => range.Contains(address));
    }

    /// <summary>An app that reads a header of another name ignores the usual one on purpose.</summary>
    private static bool ReadsUsualName(ForwardedHeadersOptions options, Header header)
    {
        string[] names =
            [options.ForwardedProtoHeaderName, options.ForwardedForHeaderName, options.ForwardedHostHeaderName];
        return names.Contains(header.Name, StringComparer.OrdinalIgnoreCase);
    }

    private static IPAddress? Plain(IPAddress? address) =>
        address?.IsIPv4MappedToIPv6 == true ? address.MapToIPv4() : address;

    /// <param name="Value">Its first entry, which stands for the client.</param>
    /// <param name="Seen">What the app saw in its place.</param>
    private sealed record Header(ForwardedHeaders Flag, string Name, string Value, string Seen, int EntriesLeft);
}
