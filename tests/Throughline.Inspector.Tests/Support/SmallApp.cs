using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using WebApp.IntegrationTests.Support;

namespace Throughline.Inspector.Tests.Support;

/// <summary>A small app on real Kestrel, on a loopback port, and a client for it.</summary>
public sealed class SmallApp(IHost host, LogRecorder logs) : IAsyncDisposable
{
    public IServiceProvider Services => host.Services;

    public LogRecorder Logs => logs;

    public HttpClient Client { get; } =
        new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = false })
        {
            BaseAddress = new Uri(host.Services.GetRequiredService<IServer>()
                .Features.Get<IServerAddressesFeature>()!.Addresses.First()),
        };

    /// <summary>
    /// An app with the inspector attached and a sign-in scheme, for tests that write only the pipeline.
    /// </summary>
    public static Task<SmallApp> StartInspectedAsync(
        Action<WebApplication> pipeline, Action<IServiceCollection>? services = null, params string[] settings) =>
        StartAsync(
            app =>
            {
                app.UsePipelineInspector();
                pipeline(app);
            },
            HeaderAuthentication.Add + services, settings: settings);

    /// <param name="pipeline">
    /// The app's Program.cs after Build(). It must call UsePipelineInspector itself, as an app would.
    /// </param>
    /// <param name="settings">Each as "Key=value".</param>
    public static async Task<SmallApp> StartAsync(
        Action<WebApplication> pipeline,
        Action<IServiceCollection>? services = null,
        string environment = "Development",
        params string[] settings)
    {
        var logs = new LogRecorder();
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            EnvironmentName = environment,
            Args =
            [
                "--hostBuilder:reloadConfigOnChange=false",
                "--urls=http://127.0.0.1:0",
                "--Logging:LogLevel:Microsoft=Warning",
            ],
        });
        builder.Configuration.AddCommandLine(settings);
        builder.Logging.ClearProviders().AddProvider(logs);
        builder.Services.AddPipelineInspector();
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        services?.Invoke(builder.Services);

        var app = builder.Build();
        pipeline(app);
        await app.StartAsync();
        return new SmallApp(app, logs);
    }

    public static async Task<SmallApp> StartAsync<TStartup>()
        where TStartup : class
    {
        var host = new HostBuilder().UseEnvironment("Development")
            .ConfigureWebHost(web => web.UseKestrel().UseUrls("http://127.0.0.1:0").UseStartup<TStartup>())
            .Build();
        await host.StartAsync();
        return new SmallApp(host, new LogRecorder());
    }

    public async Task<JsonNode> ApiAsync(string path) =>
        (await Client.GetFromJsonAsync<JsonNode>($"/_pipeline/api/{path}"))!;

    public async Task<JsonNode[]> StagesAsync() => (await ApiAsync("stages")).Items();

    public Task<HttpResponseMessage> SendAsync(
        string path, HttpContent? content = null, params (string Name, string Value)[] headers)
    {
        var method = content is null ? HttpMethod.Get : HttpMethod.Post;
        var request = new HttpRequestMessage(method, path) { Content = content };
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return Client.SendAsync(request);
    }

    /// <summary>Sends a request and fetches its trace.</summary>
    public async Task<JsonNode> TraceAsync(
        string path, HttpContent? content = null, params (string Name, string Value)[] headers)
    {
        var response = await SendAsync(path, content, headers);
        return await ApiAsync($"traces/{response.Headers.GetValues("Pipeline-Trace").Single()}");
    }

    public async Task<JsonNode> LatestTraceAsync() => await ApiAsync($"traces/{(await ApiAsync("traces"))[0]!["id"]}");

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await host.StopAsync();
        host.Dispose();
    }
}
