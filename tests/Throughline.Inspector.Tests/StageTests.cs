using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Throughline.Inspector.Internals;

namespace Throughline.Inspector.Tests;

public sealed class StageTests
{
    [Fact]
    public async Task A_minimal_app_shows_what_the_host_inserted()
    {
        await using var app = await SmallApp.StartAsync(
            app =>
            {
                app.UsePipelineInspector();
                app.UseHttpsRedirection();
                app.MapGet("/", () => "Hello");
            },
            HeaderAuthentication.Add);

        var stages = await app.StagesAsync();

        string[] routing = Environment.Version.Major >= 11 ? ["Routing", "CsrfProtection"] : ["Routing"];
        string[] below = ["Authentication", "Authorization", "HttpsRedirection", "Endpoint"];
        Assert.Equal(["HostFiltering", "DeveloperExceptionPage", .. routing, .. below], stages.Names());
        Assert.Equal(["HttpsRedirection"], stages.Where(stage => !(bool)stage["implicit"]!).Names());
    }

    [Fact]
    public async Task Every_way_to_write_a_stage_gets_a_readable_name_and_its_own_line()
    {
        await using var app = await SmallApp.StartAsync(
            app =>
            {
                app.UsePipelineInspector();
                if (app.Environment.EnvironmentName == "Never")
                {
                    app.UseHsts();
                }

                app.UseCors() // Cors
                    .UseMiddleware<Conventional>() // Conventional
                    .UseMiddleware<TakesServices>(); // TakesServices
                app.UseMiddleware<Factory>(); // Factory
                app.Use(next => new Conventional(next).InvokeAsync); // Conventional
                app.Use(NamedMethod); // NamedMethod

                // Stamp: names the lambda below.
                app.Use((context, next) => next(context)); // Stamp

                app.Use(next => context => next(context)); // Inline
                AddFromHelper(app);
                app.UseWhen(_ => true, branch => // UseWhen
                {
                    branch.UseWebSockets(); // WebSockets
                    branch.Use((context, next) => next(context)); // Inline
                });
                app.Map("/branch", branch => // Map /branch
                {
                    branch.UseMiddleware<Factory>(); // Factory
                    branch.MapWhen(_ => true, inner => // MapWhen
                        inner.Run(context => context.Response.WriteAsync("deep"))); // Run
                });
                app.UseWebSockets(); // WebSockets
                app.Run(context => context.Response.WriteAsync("end")); // Run
            },
            services => services.AddCors().AddSingleton<Factory>());

        var stages = (await app.StagesAsync()).Where(stage => !(bool)stage["implicit"]!).ToArray();

        Assert.Equal(
            [
                "Cors", "Conventional", "TakesServices", "Factory", "Conventional", "NamedMethod", "Stamp", "Inline",
                "ForwardedHeaders", "UseWhen", "WebSockets", "Inline", "Map /branch", "Factory", "MapWhen", "Run",
                "WebSockets", "Run",
            ],
            stages.Names().Select(name => name.Split(" (")[0]));
        Assert.All(stages, stage => Assert.EndsWith($"// {stage.Text("name")!.Split(" (")[0]}", LineOf(stage)));
        Assert.Equal(
            ["UseWhen", "WebSockets", stages[11].Text("name")!, "Map /branch", "Factory", "MapWhen", "Run"],
            (await app.TraceAsync("/branch"))["steps"].Items().Names()[^7..]);
    }

    [Fact]
    public async Task A_startup_class_takes_the_same_two_lines()
    {
        await using var app = await SmallApp.StartAsync<Startup>();

        var stages = await app.StagesAsync();

        Assert.Equal(["Routing", "Conventional", "Endpoint"], stages.Names());
        Assert.All(stages, stage => Assert.EndsWith($"// {stage.Text("name")}", LineOf(stage)));
        Assert.Equal("Endpoint", (await app.TraceAsync("/")).Text("answeredBy"));
    }

    [Fact]
    public async Task The_pages_work_however_broken_the_pipeline_is()
    {
        await using var app = await SmallApp.StartAsync(app =>
        {
            app.UsePipelineInspector();
            app.Run(_ => throw new InvalidOperationException("Everything is broken."));
        });

        foreach (var path in new[] { "/_pipeline", "/_pipeline/assets/inspector.js", "/_pipeline/api/pipeline" })
        {
            Assert.Equal(HttpStatusCode.OK, (await app.SendAsync(path)).StatusCode);
        }
    }

    /// <summary>
    /// The one private member that the inspector cannot do without. If a runtime moves it, this test says so first.
    /// </summary>
    [Fact]
    public async Task The_runtime_keeps_a_builders_middleware_in_a_list_that_the_inspector_can_reach()
    {
        await using var app = WebApplication.Create(["--hostBuilder:reloadConfigOnChange=false"]);
        Func<RequestDelegate, RequestDelegate> factory = next => next;

        app.Use(factory);

        Assert.Same(factory, Assert.Single(Components.Of(app)!));
    }

    [Fact]
    public async Task A_runtime_without_that_list_gets_one_warning_and_a_working_app()
    {
        await using var app = await SmallApp.StartAsync(app =>
        {
            app.Services.GetRequiredService<Inspection>().ComponentsOf = _ => null;
            app.UsePipelineInspector();
            app.MapGet("/", () => "Hello");
        });

        Assert.Equal("Hello", await app.Client.GetStringAsync("/"));
        Assert.Contains("cannot see the stages", (await app.ApiAsync("pipeline")).Text("limitation"));
        Assert.Single(app.Logs.Lines, line =>
            line.Level >= LogLevel.Warning
            && line.Category.StartsWith("Throughline.Inspector", StringComparison.Ordinal));
    }

    private static void AddFromHelper(IApplicationBuilder app) => app.UseForwardedHeaders(); // ForwardedHeaders

    private static Task NamedMethod(HttpContext context, RequestDelegate next) => next(context);

    private static string LineOf(System.Text.Json.Nodes.JsonNode stage, [CallerFilePath] string thisFile = "") =>
        stage["source"] is { } source && source.Text("file") == "StageTests.cs"
            ? File.ReadAllLines(thisFile)[(int)source["line"]! - 1]
            : $"{stage}";

    private sealed class Conventional(RequestDelegate next)
    {
        public Task InvokeAsync(HttpContext context) => next(context);
    }

    private sealed class TakesServices(RequestDelegate next)
    {
        public Task InvokeAsync(HttpContext context, ILoggerFactory _) => next(context);
    }

    private sealed class Factory : IMiddleware
    {
        public Task InvokeAsync(HttpContext context, RequestDelegate next) => next(context);
    }

    private sealed class Startup
    {
        public static void ConfigureServices(IServiceCollection services) =>
            services.AddRouting().AddPipelineInspector();

        public static void Configure(IApplicationBuilder app)
        {
            app.UsePipelineInspector();
            app.UseRouting(); // Routing
            app.UseMiddleware<Conventional>(); // Conventional
            app.UseEndpoints(endpoints => endpoints.MapGet("/", () => "Hello")); // Endpoint
        }
    }
}
