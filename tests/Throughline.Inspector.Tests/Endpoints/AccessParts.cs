using System.Collections.Concurrent;
using System.Reflection;
using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Tests.Endpoints;

/// <summary>Guards and handlers for the tests of access. MVC finds no nested controller unless it is told to.</summary>
public static class AccessParts
{
    public static ClaimsPrincipal Guest => new(new ClaimsIdentity("Guest"));

    public static void AddControllers(IServiceCollection services, Action<MvcOptions> configure, params Type[] types)
    {
        services.AddSingleton<Ran>();
        services.AddControllers(configure).ConfigureApplicationPartManager(parts =>
        {
            parts.ApplicationParts.Clear();
            parts.FeatureProviders.Add(new Controllers(types));
        });
    }

    /// <summary>The names of the handlers and guards that have run.</summary>
    public sealed class Ran : ConcurrentQueue<string>
    {
        public static string Mark(HttpContext context, string name)
        {
            context.RequestServices.GetRequiredService<Ran>().Enqueue(name);
            return name;
        }
    }

    [Route("plain/[action]")]
    public sealed class PlainController : ControllerBase
    {
        public string Open() => Ran.Mark(HttpContext, "/plain/Open");

        [Authorize(Roles = "Editor,Admin")]
        public string Edit() => Ran.Mark(HttpContext, "/plain/Edit");

        [TypeFilter<KeyFilter>]
        public string Keyed() => Ran.Mark(HttpContext, "/plain/Keyed");
    }

    [Authorize]
    [Route("members/[action]")]
    public sealed class MembersController : ControllerBase
    {
        public string List() => Ran.Mark(HttpContext, "/members/List");

        [AllowAnonymous]
        public string Join() => Ran.Mark(HttpContext, "/members/Join");
    }

    [AllowAnonymous]
    [Route("public/[action]")]
    public sealed class PublicController : ControllerBase
    {
        [Authorize]
        public string Secret() => Ran.Mark(HttpContext, "/public/Secret");
    }

    public sealed class ChatHub : Hub;

    public sealed class KeyFilter : IAuthorizationFilter, IEndpointFilter
    {
        public void OnAuthorization(AuthorizationFilterContext context)
        {
            Ran.Mark(context.HttpContext, nameof(KeyFilter));
            context.Result = new UnauthorizedResult();
        }

        public async ValueTask<object?> InvokeAsync(
            EndpointFilterInvocationContext context, EndpointFilterDelegate next)
        {
            Ran.Mark(context.HttpContext, nameof(KeyFilter));
            var hasKey = context.HttpContext.Request.Headers.ContainsKey("X-Key");
            return hasKey ? await next(context) : Results.Unauthorized();
        }
    }

    public sealed class Weekday : IAuthorizationRequirement, IAuthorizationRequirementData
    {
        public IEnumerable<IAuthorizationRequirement> GetRequirements() => [this];
    }

    public sealed class WeekdayHandler(Ran ran) : AuthorizationHandler<Weekday>
    {
        protected override Task HandleRequirementAsync(AuthorizationHandlerContext context, Weekday requirement)
        {
            ran.Enqueue(nameof(WeekdayHandler));
            context.Succeed(requirement);
            return Task.CompletedTask;
        }
    }

    public sealed class MeetsEverything : IAuthorizationHandler
    {
        public Task HandleAsync(AuthorizationHandlerContext context)
        {
            context.PendingRequirements.ToList().ForEach(context.Succeed);
            return Task.CompletedTask;
        }
    }

    public sealed class IgnoresRefusals : IAuthorizationMiddlewareResultHandler
    {
        public Task HandleAsync(
            RequestDelegate next, HttpContext context, AuthorizationPolicy policy,
            PolicyAuthorizationResult authorizeResult) => next(context);
    }

    public sealed class SignsEveryoneIn(
        IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logger, UrlEncoder encoder)
        : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
    {
        protected override Task<AuthenticateResult> HandleAuthenticateAsync() =>
            Task.FromResult(AuthenticateResult.Success(new AuthenticationTicket(Guest, Scheme.Name)));
    }

    private sealed class Controllers(Type[] types) : IApplicationFeatureProvider<ControllerFeature>
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature) =>
            Array.ForEach(types, type => feature.Controllers.Add(type.GetTypeInfo()));
    }
}
