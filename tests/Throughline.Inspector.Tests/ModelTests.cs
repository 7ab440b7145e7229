using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Tests;

/// <summary>Middleware whose needs show only in its services, options and paths, or on a trace.</summary>
public sealed class ModelTests
{
    private const string UserRule = "user-read-before-authentication";

    private interface ITenantSource
    {
        string? Find(HttpContext context);
    }

    [Theory]
    [InlineData(typeof(FromUser), UserRule)]
    [InlineData(typeof(FromSession), "session-late")]
    [InlineData(typeof(FromRoute), "endpoint-read-before-routing")]
    [InlineData(typeof(FromHost), null)]
    public Task A_stage_needs_what_its_registered_service_reads(Type source, string? rule) => AssertFindsAsync(
        rule,
        app =>
        {
            app.UseMiddleware<Tenants>().UseRouting().UseAuthentication().UseSession();
            app.MapGet("/{tenant}", () => "");
        },
        services => services.AddScoped(typeof(ITenantSource), source).AddDistributedMemoryCache().AddSession());

    [Theory]
    [InlineData(true, UserRule)]
    [InlineData(false, null)]
    public Task A_callback_that_an_option_turns_off_is_no_need(bool enabled, string? rule) => AssertFindsAsync(
        rule,
        app => app.UseMiddleware<Labels>().UseAuthentication(),
        services => services.Configure<LabelOptions>(options =>
        {
            options.Enabled = enabled;
            options.Label = context => context.User.Identity?.Name;
        }));

    [Fact]
    public Task A_callback_that_runs_on_the_way_back_is_no_need() => AssertFindsAsync(
        rule: null,
        app => app.UseMiddleware<Labels>().UseAuthentication(),
        services => services.Configure<LabelOptions>(options =>
            options.LabelAfterwards = context => context.User.Identity?.Name));

    [Fact]
    public async Task The_apps_own_stage_that_looks_again_on_the_way_back_gets_one_note()
    {
        await using var app = await SmallApp.StartInspectedAsync(app => app
            .Use(async (context, next) =>
            {
                context.Items["before"] = context.User.Identity?.Name;
                await next(context);
                context.Items["after"] = context.User.Identity?.Name;
            })
            .UseAuthentication());

        var finding = Assert.Single(app.Services.GetPipelineFindings(FindingSeverity.Note));

        Assert.Equal((UserRule, FindingSeverity.Note), (finding.Rule, finding.Severity));
    }

    [Fact]
    public Task A_redirect_by_scheme_needs_the_forwarded_headers() => AssertFindsAsync("forwarded-headers-late", app =>
    {
        app.Use((context, next) =>
        {
            if (context.Request.IsHttps)
            {
                return next(context);
            }

            context.Response.Redirect("https://localhost/");
            return Task.CompletedTask;
        });
        app.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.XForwardedProto });
    });

    [Fact]
    public Task A_guard_above_a_fallback_is_meant_for_it() => AssertFindsAsync(rule: null, app =>
    {
        app.MapGet("/", () => "");
        app.UseRouting().UseEndpoints(_ => { }).UseMiddleware<KeyGuard>();
        app.Run(context => context.Response.WriteAsync("The app's shell"));
    });

    [Fact]
    public Task A_guard_that_explains_its_refusal_is_still_a_guard() => AssertFindsAsync("guard-never-reached", app =>
    {
        app.MapGet("/", () => "");
        app.UseRouting().UseEndpoints(_ => { }).UseMiddleware<KeyGuard>();
    });

    [Fact]
    public Task A_stage_that_guards_its_own_page_may_follow_the_endpoints() => AssertFindsAsync(rule: null, app =>
    {
        app.MapGet("/", () => "");
        app.UseRouting().UseEndpoints(_ => { }).Use(async (context, next) =>
        {
            if (context.Request.Path != "/status")
            {
                await next(context);
            }
            else if (context.Request.Headers.ContainsKey("X-Key"))
            {
                await context.Response.WriteAsync("All is well");
            }
            else
            {
                context.Response.StatusCode = StatusCodes.Status401Unauthorized;
            }
        });
    });

    [Fact]
    public Task A_guard_below_a_class_with_no_next_is_never_reached() =>
        AssertFindsAsync("guard-never-reached", app => app.UseMiddleware<Gateway>().UseMiddleware<KeyGuard>());

    [Fact]
    public Task A_log_below_a_stage_that_changes_the_status_has_the_old_one() =>
        AssertFindsAsync("status-recorded-early", app =>
        {
            app.Use(async (context, next) =>
            {
                await next(context);
                if (context.Response.StatusCode == StatusCodes.Status403Forbidden)
                {
                    context.Response.StatusCode = StatusCodes.Status404NotFound;
                }
            });
            app.Use(async (context, next) =>
            {
                await next(context);
                Console.WriteLine(context.Response.StatusCode);
            });
        });

    [Fact]
    public async Task A_trace_finds_a_reader_that_the_code_does_not_show()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.UseMiddleware<Tenants>().UseAuthentication(),
            services => services.AddScoped<ITenantSource>(_ => new FromUser()));
        Assert.Empty(app.Services.GetPipelineFindings());

        var trace = await app.TraceAsync("/", null, ("X-User", "ada"));

        Assert.Equal(403, (int)trace["status"]!);
        Assert.Equal(UserRule, Assert.Single(app.Services.GetPipelineFindings()).Rule);
    }

    [Fact]
    public async Task A_log_provider_that_reads_the_user_is_not_the_stage_reading_it()
    {
        var enricher = new UserEnricher();
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.UseMiddleware<KeyGuard>().UseAuthentication(),
            services => services.AddHttpContextAccessor().AddSingleton<ILoggerProvider>(enricher));

        var trace = await app.TraceAsync("/", null, ("X-User", "ada"));

        Assert.Equal(401, (int)trace["status"]!);
        Assert.True(enricher.HasReadUser);
        Assert.Empty(app.Services.GetPipelineFindings(FindingSeverity.Note));
    }

    private static async Task AssertFindsAsync(
        string? rule, Action<WebApplication> pipeline, Action<IServiceCollection>? services = null)
    {
        await using var app = await SmallApp.StartInspectedAsync(pipeline, services);

        Assert.Equal(rule, app.Services.GetPipelineFindings().SingleOrDefault()?.Rule);
    }

    private sealed class FromUser : ITenantSource
    {
        public string? Find(HttpContext context) => context.User.Identity?.Name;
    }

    private sealed class FromSession : ITenantSource
    {
        public string? Find(HttpContext context) => context.Session.GetString("tenant");
    }

    private sealed class FromRoute : ITenantSource
    {
        public string? Find(HttpContext context) => context.Request.RouteValues["tenant"] as string;
    }

    private sealed class FromHost : ITenantSource
    {
        public string? Find(HttpContext context) => context.Request.Host.Host;
    }

    private sealed class Tenants(RequestDelegate next)
    {
        public async Task InvokeAsync(HttpContext context, ITenantSource source)
        {
            if (source.Find(context) is null)
            {
                context.Response.StatusCode = StatusCodes.Status403Forbidden;
                return;
            }

            await next(context);
        }
    }

    private sealed class LabelOptions
    {
        public bool Enabled { get; set; } = true;

        public Func<HttpContext, string?> Label { get; set; } = _ => "none";

        public Func<HttpContext, string?> LabelAfterwards { get; set; } = _ => "none";
    }

    private sealed class Labels(RequestDelegate next, IOptions<LabelOptions> options)
    {
        public async Task InvokeAsync(HttpContext context)
        {
            if (options.Value.Enabled)
            {
                context.Items["before"] = options.Value.Label(context);
            }

            await next(context);
            context.Items["after"] = options.Value.LabelAfterwards(context);
        }
    }

    private sealed class KeyGuard(RequestDelegate next, ILogger<KeyGuard> logger)
    {
        public async Task InvokeAsync(HttpContext context)
        {
            if (!context.Request.Headers.ContainsKey("X-Key"))
            {
                logger.Log(LogLevel.Warning, default, "No key", null, (text, _) => text);
                context.Response.StatusCode = StatusCodes.Status401Unauthorized;
                await context.Response.WriteAsync("Send a key.");
                return;
            }

            await next(context);
        }
    }

    private sealed class Gateway
    {
        private readonly string _answer = "From upstream";

        public Gateway(RequestDelegate next) => ArgumentNullException.ThrowIfNull(next);

        public Task InvokeAsync(HttpContext context) => context.Response.WriteAsync(_answer);
    }

    private sealed class UserEnricher : ILoggerProvider, ILogger
    {
        public bool HasReadUser { get; private set; }

        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter) =>
            HasReadUser |= new HttpContextAccessor().HttpContext?.User is not null;

        public void Dispose()
        {
        }
    }
}
