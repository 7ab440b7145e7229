using System.Net.Http.Json;
using System.Reflection;
using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Perfolizer.Horology;
using WebApp.Benchmarks.Data;

namespace WebApp.Benchmarks.Measures;

/// <summary>
/// Each stage of the real Program.cs alone, on a visitor's request for the article, with nothing behind it but
/// the page's bytes.
/// </summary>
public class StageCosts
{
    private const string Nothing = "(no stage)";

    private static readonly Dictionary<string, (RequestDelegate Run, bool Routed)> Stages = [];
    private static IServiceScopeFactory _scopes = null!;
    private static Endpoint _endpoint = null!;

    private (RequestDelegate Run, bool Routed) _stage;

    public static IEnumerable<string> Names => Stages.Keys;

    [ParamsSource(nameof(Names))]
    public string Stage { get; set; } = "";

    public static async Task RunAsync(Bench bench)
    {
        await using var root = new WebApplicationFactory<Program>();
        IApplicationBuilder? host = null;
        WebApplicationFactory<Program> Start(bool inspector) => root.WithWebHostBuilder(web => web
            .UseEnvironment("Production")
            .UseContentRoot(Path.Combine(Bench.Repository, "src", "WebApp"))
            .UseSetting("Data:Directory", bench["thousand"])
            .UseSetting("Inspector:Enabled", $"{inspector}")
            .UseSetting("Inspector:Policy", "Open")
            .ConfigureLogging(logging => logging.ClearProviders().AddProvider(new FormatAndDiscard()))
            .ConfigureServices(services => services.AddSingleton<IStartupFilter>(new Capture(builder => host = builder))
                .AddAuthorizationBuilder().AddPolicy("Open", policy => policy.RequireAssertion(_ => true))));

        // One copy of the site gives the stages their names.
        // Another, with no inspector in the way, gives the stages themselves.
        using var client = Start(inspector: true).CreateClient();
        var page = await client.GetByteArrayAsync(Content.ArticlePath);
        var names = (await client.GetFromJsonAsync<JsonArray>("/_pipeline/api/stages"))!
            .Where(stage => !(bool)stage!["implicit"]! && stage["parent"] is null)
            .Select(stage => (string)stage!["name"]!)
            .ToList();
        _scopes = Start(inspector: false).Services.GetRequiredService<IServiceScopeFactory>();

        RequestDelegate writePage = context =>
        {
            _endpoint ??= context.GetEndpoint()!;
            context.Response.ContentType = "text/html; charset=utf-8";
            return context.Response.Body.WriteAsync(page, 0, page.Length);
        };
        Stages[Nothing] = (writePage, false);
        foreach (var (name, factory) in names.Zip(FactoriesOf(host!)))
        {
            Stages[name] = (factory(writePage), Routed: Stages.ContainsKey("Routing"));
        }

        await Send(Stages["Routing"]);

        // All stages share this harness. Unless it is compiled for good first, whichever runs first looks slowest.
        for (var clock = System.Diagnostics.Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 10;)
        {
            foreach (var stage in Stages.Values)
            {
                await Send(stage);
            }
        }

        var job = Job.Default
            .WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithWarmupCount(2)
            .WithEvaluateOverhead(false)
            .WithIterationCount(bench.Rounds + 1);
        var config = ManualConfig.CreateEmpty()
            .AddJob(job)
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance)
            .WithArtifactsPath(bench["stages"]);
        var costs = BenchmarkRunner.Run<StageCosts>(config).Reports.ToDictionary(
            report => (string)report.BenchmarkCase.Parameters[nameof(Stage)],
            report => (
                Time: report.ResultStatistics!.Median,
                Bytes: report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase)!.Value));

        var floor = costs[Nothing];
        var title = $"Each stage, less the {floor.Time:N0} ns and {floor.Bytes:N0} bytes of an empty request";
        Report.Table(title, ["Stage", "Time", "Allocated"], names.Select(Row));

        string[] Row(string name)
        {
            var nanoseconds = Math.Max(0, Math.Round((costs[name].Time - floor.Time) / 10) * 10);
            var bytes = Math.Max(0, costs[name].Bytes - floor.Bytes);
            return [name, $"{nanoseconds:N0} ns", $"{bytes:N0} B"];
        }
    }

    [GlobalSetup]
    public void Choose() => _stage = Stages[Stage];

    [Benchmark]
    public Task Request() => Send(_stage);

    private static async Task Send((RequestDelegate Run, bool Routed) stage)
    {
        var response = new Response();
        var context = new DefaultHttpContext { ServiceScopeFactory = _scopes };
        context.Features.Set<IHttpResponseFeature>(response);
        context.Request.Method = HttpMethods.Get;
        context.Request.Scheme = "http";
        context.Request.Path = Content.ArticlePath;
        context.Request.Headers.Host = "localhost";
        context.Request.Headers.AcceptEncoding = Server.AcceptEncoding;
        context.SetEndpoint(stage.Routed ? _endpoint : null);
        await stage.Run(context);
        while (response.Callbacks.TryPop(out var pending))
        {
            await pending.Callback(pending.State);
        }
    }

    /// <summary>The host holds the WebApplication in one of its components, and that holds the app's own.</summary>
    private static List<Func<RequestDelegate, RequestDelegate>> FactoriesOf(IApplicationBuilder host)
    {
        var app = Field<List<Func<RequestDelegate, RequestDelegate>>>(host)!
            .Select(factory => Field<WebApplication>(factory.Target))
            .OfType<WebApplication>()
            .First();
        return Field<List<Func<RequestDelegate, RequestDelegate>>>(Field<ApplicationBuilder>(app))!;
    }

    private static T? Field<T>(object? owner)
    {
        var fields = owner?.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic) ?? [];
        return fields.Select(field => field.GetValue(owner)).OfType<T>().FirstOrDefault();
    }

    private sealed class Response : HttpResponseFeature
    {
        public Stack<(Func<object, Task> Callback, object State)> Callbacks { get; } = new(4);

        public override void OnStarting(Func<object, Task> callback, object state) =>
            Callbacks.Push((callback, state));

        public override void OnCompleted(Func<object, Task> callback, object state) =>
            Callbacks.Push((callback, state));
    }

    private sealed class Capture(Action<IApplicationBuilder> see) : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => see + next;
    }

    private sealed class FormatAndDiscard : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter) => formatter(state, exception);

        public void Dispose()
        {
        }
    }
}
