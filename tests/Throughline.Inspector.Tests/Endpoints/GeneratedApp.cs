using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.Routing;
using static Throughline.Inspector.Tests.Endpoints.AccessParts;

namespace Throughline.Inspector.Tests.Endpoints;

/// <summary>An app whose guards and order of stages are drawn from a seed. Each handler marks its route.</summary>
internal sealed class GeneratedApp(int seed)
{
    /// <summary>An open address that some apps rewrite to an endpoint that asks for authorization.</summary>
    public const string SideDoor = "/side-door";

    private readonly Random _random = new(seed);

    public Task<SmallApp> StartAsync() => SmallApp.StartInspectedAsync(Build, AddServices);

    private bool OneIn(int count) => _random.Next(count) == 0;

    private void AddServices(IServiceCollection services)
    {
        var (hasGlobalFilter, hasOpeningFilter) = (OneIn(3), OneIn(8));
        void AddFilters(MvcOptions mvc)
        {
            if (hasGlobalFilter)
            {
                mvc.Filters.Add(new AuthorizeFilter());
            }

            if (hasOpeningFilter)
            {
                mvc.Filters.Add(new AllowAnonymousFilter());
            }
        }

        AddControllers(
            services, AddFilters, typeof(PlainController), typeof(MembersController), typeof(PublicController));
        services.AddSingleton<IAuthorizationHandler, WeekdayHandler>();

        var skipsCheck = OneIn(3);
        services.Configure<RouteOptions>(routes => routes.SuppressCheckForUnhandledSecurityMetadata = skipsCheck);
        if (OneIn(3))
        {
            services.AddAuthorizationBuilder().AddFallbackPolicy("Users", policy => policy.RequireAuthenticatedUser());
        }

        switch (seed % 16)
        {
            case 0:
                services.AddSingleton<IAuthorizationHandler, MeetsEverything>();
                break;
            case 1:
                services.AddSingleton<IAuthorizationMiddlewareResultHandler, IgnoresRefusals>();
                break;
            case 2:
                services.AddAuthentication("All").AddScheme<AuthenticationSchemeOptions, SignsEveryoneIn>("All", null);
                break;
        }
    }

    private void Build(WebApplication app)
    {
        AddOwnStage(app);
        AddAuthorization(app);
        if (OneIn(4))
        {
            app.UseRewriter(new RewriteOptions().AddRewrite("^side-door$", "members/List", skipRemainingRules: true));
        }

        app.Map("/branch", branch =>
        {
            branch.UseRouting();
            if (OneIn(2))
            {
                branch.UseAuthorization();
            }

            branch.UseEndpoints(routes =>
                Guard(routes.MapGet("/inner", (HttpContext context) => Ran.Mark(context, "/branch/inner"))));
        });
        app.Map("/run", branch => branch.Run(context => context.Response.WriteAsync(Ran.Mark(context, "/run"))));

        app.MapControllers();
        app.MapGet(SideDoor, (HttpContext context) => Ran.Mark(context, SideDoor)).AllowAnonymous();
        for (var number = 0; number < 10; number++)
        {
            var group = app.MapGroup($"/group{number}");
            var route = $"/group{number}/item";
            Guard(group.MapGet("/item", (HttpContext context) => Ran.Mark(context, route)));
            if (OneIn(2))
            {
                Guard(group);
            }
        }
    }

    private void AddOwnStage(WebApplication app)
    {
        switch (_random.Next(10))
        {
            case 0:
                app.Use((context, next) =>
                {
                    context.User = Guest;
                    return next(context);
                });
                break;
            case 1:
                app.Use(async (context, next) =>
                {
                    if (context.Request.Path.StartsWithSegments("/group1"))
                    {
                        context.Response.StatusCode = StatusCodes.Status403Forbidden;
                        return;
                    }

                    await next(context);
                });
                break;
        }
    }

    private void AddAuthorization(WebApplication app)
    {
        switch (_random.Next(9))
        {
            case 0:
                app.UseAuthorization().UseRouting();
                break;
            case 1:
                app.UseRouting();
                break;
            case 2:
                app.UseRouting().UseEndpoints(_ => { }).UseAuthorization();
                break;
            case 3:
                app.UseRouting().UseWhen(
                    context => context.Request.Path.StartsWithSegments("/members"), some => some.UseAuthorization());
                break;
            case 4 or 5 or 6:
                app.UseRouting().UseAuthentication().UseAuthorization();
                break;
        }
    }

    private void Guard(IEndpointConventionBuilder endpoint)
    {
        _ = _random.Next(13) switch
        {
            0 or 1 => endpoint.RequireAuthorization(),
            2 => endpoint.RequireAuthorization("Operators"),
            3 => endpoint.WithMetadata(new AuthorizationPolicyBuilder().RequireClaim("team").Build()),
            4 => endpoint.RequireAuthorization(policy => policy.RequireAssertion(_ => true)),
            5 => endpoint.WithMetadata(new Weekday()),
            6 => endpoint.AllowAnonymous(),
            7 => endpoint.ShortCircuit(),
            8 => endpoint.AddEndpointFilter(new KeyFilter()),
            _ => endpoint,
        };
    }
}
