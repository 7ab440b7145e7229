using System.Collections.Concurrent;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;

namespace Throughline.Inspector.Lab;

/// <summary>
/// Builds a throwaway app that shares nothing with the real one: no settings, services, keys, files, logs
/// or port.
/// </summary>
internal sealed class LabHost(LabProgram program, MemoryServer server)
{
    public IHost Build() => program.StartupStyle ? BuildAsStartupClass() : BuildAsWebApplication();

    private IHost BuildAsStartupClass()
    {
        var builder = new HostBuilder();
        builder.ConfigureWebHost(
            web => web
                .UseSetting(WebHostDefaults.PreventHostingStartupKey, "true")
                .ConfigureServices(AddServices)
                .Configure(AddStages),
            options => options.SuppressEnvironmentConfiguration = true);
        return builder.Build();
    }

    private WebApplication BuildAsWebApplication()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            EnvironmentName = Environments.Production,
            ContentRootPath = AppContext.BaseDirectory,
        });
        AddServices(builder.Services);
        if (program.UsesCsrfProtection)
        {
            Csrf.AddTo(builder.Services);
        }

        var app = builder.Build();
        try
        {
            AddStages(app);
            MapEndpoints(app);
            return app;
        }
        catch (InvalidOperationException)
        {
            // The framework refused this order. The caller gets no app, so it cannot dispose of it.
            ((IDisposable)app).Dispose();
            throw;
        }
    }

    private void AddServices(IServiceCollection services)
    {
        services.AddRouting();
        services.AddLogging();
        services.AddPipelineInspector(inspector => inspector.Enabled = true);
        foreach (var code in program.Services)
        {
            code.Run(services);
        }

        services.AddSingleton<IServer>(server);
        services.AddSingleton<IHostLifetime, NoSignals>();
        services.PostConfigure<KeyManagementOptions>(keys => keys.XmlRepository = new KeysInMemory());
    }

    private void AddStages(IApplicationBuilder app)
    {
        var services = app.ApplicationServices;
        services.GetRequiredService<IWebHostEnvironment>().WebRootFileProvider = new LabFiles();
        services.GetRequiredService<Inspection>().AttachLab(app, program.Place);
        foreach (var part in program.Stages)
        {
            if (program.MapsEndpointsIn(part))
            {
                app.UseEndpoints(MapEndpoints);
            }
            else
            {
                part.Stage.Run(app);
            }
        }
    }

    private void MapEndpoints(IEndpointRouteBuilder routes)
    {
        foreach (var code in program.Endpoints)
        {
            code.Run(routes);
        }
    }

    /// <summary>The stock lifetime would take over the process's Ctrl+C.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }

    /// <summary>Data protection would otherwise write its keys to the user's profile.</summary>
    private sealed class KeysInMemory : IXmlRepository
    {
        private readonly ConcurrentQueue<XElement> _keys = new();

        public IReadOnlyCollection<XElement> GetAllElements() => [.. _keys];

        public void StoreElement(XElement element, string friendlyName) => _keys.Enqueue(element);
    }
}
