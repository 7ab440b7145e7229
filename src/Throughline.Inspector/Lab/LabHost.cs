using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.Extensions.Hosting;

namespace Throughline.Inspector.Lab;

/// <summary>Builds a throwaway app that shares nothing with the real one: no settings, services, keys, files, logs or port.</summary>
internal static class LabHost
{
    public static IHost Build(LabProgram program, MemoryServer server)
    {
        void ConfigureServices(IServiceCollection services)
        {
            services.AddRouting().AddLogging().AddPipelineInspector(inspector => inspector.Enabled = true);
            program.Services.ForEach(code => code.Run(services));
            services.AddSingleton<IServer>(server).AddSingleton<IHostLifetime, NoSignals>();
            services.PostConfigure<KeyManagementOptions>(keys => keys.XmlRepository = new KeysInMemory());
        }

        void Configure(IApplicationBuilder app)
        {
            app.ApplicationServices.GetRequiredService<IWebHostEnvironment>().WebRootFileProvider = new LabFiles();
            app.ApplicationServices.GetRequiredService<Inspection>().AttachLab(app, program.Place);
            foreach (var part in program.Stages)
            {
                if (program.StartupStyle && part.Id == "endpoints")
                {
                    app.UseEndpoints(routes => program.Endpoints.ForEach(code => code.Run(routes)));
                }
                else
                {
                    part.Stage.Run(app);
                }
            }
        }

        if (program.StartupStyle)
        {
            return new HostBuilder()
                .ConfigureWebHost(
                    web => web.UseSetting(WebHostDefaults.PreventHostingStartupKey, "true").ConfigureServices(ConfigureServices).Configure(Configure),
                    web => web.SuppressEnvironmentConfiguration = true)
                .Build();
        }

        var builder = WebApplication.CreateEmptyBuilder(new() { EnvironmentName = Environments.Production, ContentRootPath = AppContext.BaseDirectory });
        ConfigureServices(builder.Services);
        var built = builder.Build();
        try
        {
            Configure(built);
            program.Endpoints.ForEach(code => code.Run(built));
            return built;
        }
        catch (InvalidOperationException)
        {
            ((IDisposable)built).Dispose();
            throw;
        }
    }

    /// <summary>The stock lifetime would take over the process's Ctrl+C.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }

    private sealed class KeysInMemory : IXmlRepository
    {
        private readonly System.Collections.Concurrent.ConcurrentQueue<XElement> _keys = new();

        public IReadOnlyCollection<XElement> GetAllElements() => [.. _keys];

        public void StoreElement(XElement element, string friendlyName) => _keys.Enqueue(element);
    }
}
