using Microsoft.AspNetCore.HostFiltering;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Input;

/// <summary>Explains the 400 of host filtering.</summary>
internal static class HostCause
{
    public static TraceCause? Find(RefusedInput input, IServiceProvider services)
    {
        if (input.Last is not { Stage.Kind: "HostFiltering", StatusAtExit: StatusCodes.Status400BadRequest })
        {
            return null;
        }

        var allowed = services.GetRequiredService<IOptionsMonitor<HostFilteringOptions>>().CurrentValue.AllowedHosts;
        var host = input.Context.Request.Host;
        var came = host.HasValue ? $"is for the host \"{host.Host}\"" : "names no host";
        var fix = host.HasValue ? $"Add {host.Host} to AllowedHosts." : "Send a Host header.";
        if (allowed.Any(entry => entry.Contains(',') || entry.Contains(':') || entry.Contains(' ')))
        {
            fix += " List bare names, with no scheme, port or space, and put semicolons between them.";
        }

        var message = $"The request {came}, but AllowedHosts is \"{string.Join(';', allowed)}\".";
        return new TraceCause("host-not-allowed", input.StageName, message, fix)
        {
            Link = DocsLinks.HostFiltering,
        };
    }
}
