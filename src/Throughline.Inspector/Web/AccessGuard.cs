using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Web;

/// <summary>
/// Decides who may see the inspector. In Development the request must come from this machine. Wherever
/// an authorization policy is set, the user must meet it.
/// </summary>
/// <param name="localOnly">Null where a request may come from anywhere.</param>
internal sealed class AccessGuard(LocalRequests? localOnly, AuthorizationPolicy? policy) : ITraceGuard
{
    public static AccessGuard Create(Inspection inspection, IServiceProvider services)
    {
        var local = new LocalRequests(inspection.Options.LocalProxyHosts);
        var policyName = inspection.Options.Policy;
        if (!string.IsNullOrEmpty(policyName))
        {
            return new AccessGuard(inspection.IsDevelopment ? local : null, FindPolicy(policyName, services));
        }

        if (inspection.IsDevelopment || inspection.IsLab)
        {
            return new AccessGuard(local, policy: null);
        }

        throw WrongPolicy(
            "Inspector:Policy must name an authorization policy, because Inspector:Enabled is set "
            + "outside Development. Traces show how the app works and who uses it.");
    }

    /// <summary>Whether the request comes from an allowed place. Ask before the pipeline runs.</summary>
    public bool IsReachable(HttpContext context) => localOnly is null || localOnly.IsLocal(context);

    /// <summary>Whether the user that the app's pipeline found meets the policy.</summary>
    public async Task<bool> AllowsUserAsync(HttpContext context)
    {
        if (policy is null)
        {
            return true;
        }

        var authorization = context.RequestServices.GetRequiredService<IAuthorizationService>();
        var result = await authorization.AuthorizeAsync(context.User, resource: context, policy);
        return result.Succeeded;
    }

    /// <summary>
    /// Whether a request for the inspector's pages may pass. If not, this has answered it.
    /// </summary>
    public async Task<bool> AdmitAsync(HttpContext context)
    {
        var response = context.Response;
        if (!IsReachable(context))
        {
            response.StatusCode = StatusCodes.Status403Forbidden;
            response.ContentType = "text/plain";
            await response.WriteAsync(
                "In Development this page answers only requests made directly to localhost. "
                + "To open it through a proxy on this machine, set Inspector:LocalProxyHosts.");
            return false;
        }

        if (policy is null)
        {
            return true;
        }

        // The app's authentication and authorization middleware stand behind the inspector and have not
        // run, so the next lines do their work.
        await AuthenticateAsync(context);
        var evaluator = context.RequestServices.GetRequiredService<IPolicyEvaluator>();
        var authentication = await evaluator.AuthenticateAsync(policy, context);
        var result = await evaluator.AuthorizeAsync(policy, authentication, context, resource: context);
        if (result.Succeeded)
        {
            return true;
        }

        if (result.Challenged && await CanChallengeAsync(context))
        {
            // Asks the visitor to sign in. Null stands for the app's default scheme.
            var scheme = policy.AuthenticationSchemes.Count > 0 ? policy.AuthenticationSchemes[0] : null;
            await context.ChallengeAsync(scheme);
        }
        else
        {
            response.StatusCode = StatusCodes.Status403Forbidden;
        }

        return false;
    }

    // The type of the inner exception lets an app tell a wrong setting from a bug.
    private static InvalidOperationException WrongPolicy(string message) =>
        new(message, new OptionsValidationException(Options.DefaultName, typeof(PipelineInspectorOptions), [message]));

    private static AuthorizationPolicy FindPolicy(string name, IServiceProvider services)
    {
        // Waits for the task, because building a pipeline is not async. This runs once, at start-up.
        var policies = services.GetService<IAuthorizationPolicyProvider>();
        var found = policies?.GetPolicyAsync(name).GetAwaiter().GetResult();
        if (found is null)
        {
            throw WrongPolicy(
                $"Inspector:Policy names '{name}', but the app has no authorization policy of that name.");
        }

        return found;
    }

    /// <summary>
    /// Sets the request's user by the app's default authentication scheme, if it has one.
    /// </summary>
    private static async Task AuthenticateAsync(HttpContext context)
    {
        var schemes = context.RequestServices.GetService<IAuthenticationSchemeProvider>();
        if (schemes is null || await schemes.GetDefaultAuthenticateSchemeAsync() is null)
        {
            return;
        }

        var result = await context.AuthenticateAsync();
        if (result.Principal is not null)
        {
            context.User = result.Principal;
        }
    }

    private static async Task<bool> CanChallengeAsync(HttpContext context)
    {
        var schemes = context.RequestServices.GetService<IAuthenticationSchemeProvider>();
        return schemes is not null && await schemes.GetDefaultChallengeSchemeAsync() is not null;
    }
}
