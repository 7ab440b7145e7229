using System.Net;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;

namespace Throughline.Inspector.Web;

/// <summary>Decides who may see the inspector: this machine alone in Development, and whoever meets the policy elsewhere.</summary>
internal sealed class AccessGuard(bool localOnly, AuthorizationPolicy? policy)
{
    public static AccessGuard Create(Inspection inspection, IServiceProvider services)
    {
        if (inspection.Options.Policy is not { Length: > 0 } name)
        {
            return inspection.IsDevelopment || inspection.IsLab ? new AccessGuard(localOnly: true, null) : throw new InvalidOperationException(
                "Inspector:Policy must name an authorization policy, because Inspector:Enabled is set outside Development. Traces show how the app works and who uses it.");
        }

        var policy = services.GetService<IAuthorizationPolicyProvider>()?.GetPolicyAsync(name).GetAwaiter().GetResult()
            ?? throw new InvalidOperationException($"Inspector:Policy names '{name}', but the app has no authorization policy of that name.");
        return new AccessGuard(inspection.IsDevelopment, policy);
    }

    /// <summary>
    /// Ask before the pipeline has rewritten the request. A proxy on this machine is a loopback peer too, hence the headers;
    /// so is a page from a foreign name that resolves here, hence the host. An in-memory test server has no address.
    /// </summary>
    public bool IsReachable(HttpContext context) => !localOnly
        || ((context.Connection.RemoteIpAddress is not { } peer || IPAddress.IsLoopback(peer.IsIPv4MappedToIPv6 ? peer.MapToIPv4() : peer))
            && IsLocal(context.Request.Host.Host)
            && !context.Request.Headers.Keys.Any(IsForwarding));

    /// <summary>Whether the user that the app's pipeline found meets the policy.</summary>
    public async Task<bool> AllowsAsync(HttpContext context) => policy is null
        || (await context.RequestServices.GetRequiredService<IAuthorizationService>().AuthorizeAsync(context.User, context, policy)).Succeeded;

    /// <summary>Answers the request itself if it may not pass.</summary>
    public async Task<bool> AdmitAsync(HttpContext context)
    {
        if (!IsReachable(context))
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            context.Response.ContentType = "text/plain";
            await context.Response.WriteAsync("In Development this page answers only requests made directly to localhost.");
            return false;
        }

        if (policy is null)
        {
            return true;
        }

        // The app's own authentication stage is behind the inspector, so it has not run.
        var services = context.RequestServices;
        var schemes = services.GetService<IAuthenticationSchemeProvider>();
        if (schemes is not null && await schemes.GetDefaultAuthenticateSchemeAsync() is not null && (await context.AuthenticateAsync()).Principal is { } user)
        {
            context.User = user;
        }

        var evaluator = services.GetRequiredService<IPolicyEvaluator>();
        var verdict = await evaluator.AuthorizeAsync(policy, await evaluator.AuthenticateAsync(policy, context), context, context);
        if (verdict.Challenged && schemes is not null && await schemes.GetDefaultChallengeSchemeAsync() is not null)
        {
            await context.ChallengeAsync(policy.AuthenticationSchemes.Count > 0 ? policy.AuthenticationSchemes[0] : null);
        }
        else if (!verdict.Succeeded)
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
        }

        return verdict.Succeeded;
    }

    private static bool IsLocal(string host) => host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static bool IsForwarding(string header) =>
        header.Contains("Forwarded", StringComparison.OrdinalIgnoreCase)
        || header.StartsWith("X-Original-", StringComparison.OrdinalIgnoreCase)
        || header.EndsWith("-IP", StringComparison.OrdinalIgnoreCase)
        || header.Equals("Via", StringComparison.OrdinalIgnoreCase);
}
