using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Tests;

/// <summary>Names, services and routes that lead nowhere: each wrong, mended, and nearly wrong.</summary>
public sealed class WiringTests
{
    private static readonly Dictionary<string, Action<WebApplication, string>> Namers = new()
    {
        ["authorization"] = (app, name) => app.MapGet("/x", Hello).RequireAuthorization(name),
        ["UseCors"] = (app, name) => app.UseCors(name),
        ["RequireCors"] = (app, name) => app.MapGet("/x", Hello).RequireCors(name),
        ["rate limit"] = (app, name) => app.MapGet("/x", Hello).RequireRateLimiting(name),
        ["output cache"] = (app, name) => app.MapGet("/x", Hello).CacheOutput(name),
        ["timeout"] = (app, name) => app.MapGet("/x", Hello).WithRequestTimeout(name),
        ["scheme"] = (app, name) =>
            app.MapGet("/x", Hello).RequireAuthorization(new AuthorizeAttribute { AuthenticationSchemes = name }),
        ["policy's scheme"] = (app, name) => app.MapGet("/x", Hello)
            .RequireAuthorization(policy => policy.AddAuthenticationSchemes(name).RequireAuthenticatedUser()),
    };

    public static TheoryData<string> Places => [.. Namers.Keys];

    [Theory]
    [MemberData(nameof(Places))]
    public async Task A_mistyped_name_is_found_with_the_nearest_real_one(string place)
    {
        Task<List<Finding>> WithName(string name) => FindAsync(
            app =>
            {
                app.UseCors().UseRateLimiter().UseRequestTimeouts().UseOutputCache();
                app.MapGet("/valid", Hello).RequireAuthorization();
                Namers[place](app, name);
            },
            services => services
                .AddAuthorization(options => options.AddPolicy("Header", policy => policy.RequireRole("admin")))
                .AddCors(options => options.AddPolicy("Header", policy => policy.AllowAnyOrigin()))
                .AddRateLimiter(options => options.AddConcurrencyLimiter("Header", each => each.PermitLimit = 1))
                .AddOutputCache(options => options.AddPolicy("Header", policy => policy.Cache()))
                .AddRequestTimeouts(options => options.AddPolicy("Header", TimeSpan.FromMinutes(1))));

        var finding = Assert.Single(await WithName("Heder"));

        Assert.Matches("\"Heder\" does not exist.*(/x|Cors).*The nearest is \"Header\"", finding.Message);
        Assert.Empty(await WithName("Header"));
    }

    [Theory]
    [InlineData("made-up", 0)]
    [InlineData("OPERATORS", 0)]
    [InlineData("other", 1)]
    public async Task The_apps_own_policy_provider_is_asked(string name, int count)
    {
        var findings = await FindAsync(
            app => app.MapGet("/", Hello).RequireAuthorization(name),
            services => services.AddSingleton<IAuthorizationPolicyProvider, MadeUpPolicies>());

        Assert.Equal(count, findings.Count);
    }

    [Fact]
    public async Task A_cors_provider_that_reads_the_request_is_not_judged() =>
        Assert.Empty(await FindAsync(
            app => app.UseCors("any"),
            services => services.AddCors().AddSingleton<ICorsPolicyProvider, CorsByOrigin>()));

    [Fact]
    public async Task Names_in_global_filters_defaults_and_forwards_are_found()
    {
        var findings = await FindAsync(
            app => app.MapControllers(),
            services =>
            {
                services.AddAuthentication("a").AddPolicyScheme("Either", null, each => each.ForwardDefault = "b");
                AddShop(services).AddMvcOptions(mvc =>
                {
                    mvc.Filters.Add(new AuthorizeFilter("c"));
                    mvc.Filters.Add(new ResponseCacheAttribute { CacheProfileName = "d" });
                });
            });

        Assert.Equal(["a", "b", "c", "d"], findings.Select(finding => finding.Stages[^1]).Order());
    }

    [Theory]
    [InlineData(typeof(Stamp), null, "is an IMiddleware that is not registered")]
    [InlineData(typeof(Stamp), typeof(Stamp), "needs Basket")]
    [InlineData(typeof(AsksForBasket), null, "needs Basket")]
    [InlineData(typeof(KeepsBasket), typeof(Basket), "Basket, which is scoped")]
    public async Task A_fault_in_a_middlewares_services_is_found(Type middleware, Type? scoped, string cause)
    {
        var findings = await FindInProductionAsync(
            app => app.UseMiddleware(middleware), services => services.AddScoped(scoped ?? typeof(object)));

        Assert.Contains(cause, Assert.Single(findings).Message);
    }

    [Fact]
    public async Task Middleware_whose_services_fit_is_not_reported() =>
        Assert.Empty(await FindInProductionAsync(
            app => app.UseMiddleware<Stamp>().UseMiddleware<AsksForBasket>()
                .UseMiddleware<KeepsBasket>(new Basket())
                .Use(next => new KeepsBasket(next, new Basket()).InvokeAsync),
            services => services.AddScoped<Basket>().AddScoped<Stamp>()));

    [Theory]
    [InlineData(false, "middleware-cannot-be-built")]
    [InlineData(true, "middleware-holds-scoped-service")]
    public async Task A_constructor_that_stops_the_app_is_a_finding_in_a_check(bool isRegistered, string rule)
    {
        Task<List<Finding>> Start(Action? examined) => FindAsync(
            app =>
            {
                app.Services.GetRequiredService<Inspection>().Examined = examined;
                app.UseMiddleware<KeepsBasket>();
            },
            services => services.AddScoped(isRegistered ? typeof(Basket) : typeof(object)));

        var finding = Assert.Single(await Start(examined: () => { }));

        Assert.Equal((rule, FindingSeverity.Error), (finding.Rule, finding.Severity));
        await Assert.ThrowsAsync<InvalidOperationException>(() => Start(examined: null));
    }

    [Theory]
    [InlineData("/dup/{a}", "/DUP/{b}", "", true)]
    [InlineData("/dup/{a?}", "/dup/{b}", "", true)]
    [InlineData("/dup/{a:int}", "/dup/{b:long}", "", true)]
    [InlineData("/dup/{a:int}", "/dup/{b:guid}", "", false)]
    [InlineData("/dup/{a:int}", "/dup/{b}", "", false)]
    [InlineData("/dup/{a}", "/dup/{*b}", "", false)]
    [InlineData("/dup/{a}", "/dup/{b}", "method", false)]
    [InlineData("/dup/{a}", "/dup/{b}", "host", false)]
    [InlineData("/dup/{a}", "/dup/{b}", "order", false)]
    [InlineData("/dup/{a}", "/dup/{b}", "content type", false)]
    public async Task Routes_are_ambiguous_only_when_routing_fails(string one, string other, string by, bool fails)
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseRouting().UseRouting();
            app.MapGet(one, Hello);
            var rival = by == "method" ? app.Map(other, Hello) : app.MapGet(other, Hello);
            _ = by switch
            {
                "host" => rival.RequireHost("127.0.0.1"),
                "order" => rival.WithOrder(1),
                "content type" => rival.Accepts<string>("text/plain"),
                _ => rival,
            };
        });

        var response = await app.SendAsync("/dup/1");

        Assert.Equal(fails, response.StatusCode == HttpStatusCode.InternalServerError);
        Assert.Equal(fails, app.Services.GetPipelineFindings().Any(finding => finding.Code == "TL0074"));
    }

    [Fact]
    public async Task A_controller_is_reported_until_it_is_mapped()
    {
        var finding = Assert.Single(await FindAsync(app => app.MapRazorPages(), services => AddShop(services)));

        Assert.Contains(nameof(ShopController), finding.Message);
        Assert.Empty(await FindAsync(app => app.MapControllers(), services => AddShop(services)));
        Assert.Empty(await FindAsync(app => app.MapDefaultControllerRoute(), services => AddShop(services)));
    }

    private static string Hello() => "Hello";

    private static IMvcBuilder AddShop(IServiceCollection services) =>
        services.AddRazorPages().ConfigureApplicationPartManager(parts =>
        {
            parts.FeatureProviders.Remove(parts.FeatureProviders.OfType<ControllerFeatureProvider>().Single());
            parts.FeatureProviders.Add(new OnlyShop());
        });

    private static async Task<List<Finding>> FindAsync(
        Action<WebApplication> pipeline, Action<IServiceCollection> services)
    {
        await using var app = await SmallApp.StartInspectedAsync(pipeline, services);
        return WiringFindingsOf(app);
    }

    private static async Task<List<Finding>> FindInProductionAsync(
        Action<IApplicationBuilder> pipeline, Action<IServiceCollection> services)
    {
        await using var app = await SmallApp.StartAsync(
            app => pipeline(app.UsePipelineInspector()),
            HeaderAuthentication.Add + services,
            "Production",
            "Inspector:Enabled=true",
            "Inspector:Policy=Operators");
        return WiringFindingsOf(app);
    }

    private static List<Finding> WiringFindingsOf(SmallApp app) =>
    [
        .. app.Services.GetPipelineFindings(FindingSeverity.Note)
            .Where(finding => finding.Code is "TL0000" or ['T', 'L', '0', '0', '7', _]),
    ];

    [Route("shop")]
    public sealed class ShopController : ControllerBase
    {
        [HttpGet]
        public IActionResult Get() => Ok();
    }

    private sealed class OnlyShop : ControllerFeatureProvider
    {
        protected override bool IsController(TypeInfo typeInfo) => typeInfo == typeof(ShopController);
    }

    private sealed class Basket;

    private sealed class Stamp(Basket basket) : IMiddleware
    {
        public Task InvokeAsync(HttpContext context, RequestDelegate next) => context.Response.WriteAsync($"{basket}");
    }

    private sealed class AsksForBasket(RequestDelegate next)
    {
        public Task InvokeAsync(HttpContext context, Basket basket)
        {
            context.Items["basket"] = basket;
            return next(context);
        }
    }

    private sealed class KeepsBasket(RequestDelegate next, Basket basket)
    {
        public Task InvokeAsync(HttpContext context)
        {
            context.Items["basket"] = basket;
            return next(context);
        }
    }

    private sealed class MadeUpPolicies(IOptions<AuthorizationOptions> options)
        : DefaultAuthorizationPolicyProvider(options)
    {
        public override Task<AuthorizationPolicy?> GetPolicyAsync(string policyName) =>
            base.GetPolicyAsync(policyName == "made-up" ? "Operators" : policyName);
    }

    private sealed class CorsByOrigin : ICorsPolicyProvider
    {
        public Task<CorsPolicy?> GetPolicyAsync(HttpContext context, string? policyName) =>
            Task.FromResult(context.Request.Headers.Origin == "https://friend.example" ? new CorsPolicy() : null);
    }
}
