using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Attaching;

/// <summary>
/// Takes a host's place during a check. Starting it builds the pipeline and nothing else: no hosted service
/// starts, and <c>ApplicationStarted</c> is not raised.
/// </summary>
/// <param name="webHostService">The framework's hosted service that builds the pipeline, if there is one.</param>
internal sealed class CheckedHost(IHost host, Type? webHostService, CheckRun check) : IHost, IAsyncDisposable
{
    public IServiceProvider Services => host.Services;

    public static void AddTo(IServiceCollection services, CheckRun check)
    {
        var createHost = services.Last(service => service.ServiceType == typeof(IHost)).ImplementationFactory!;
        var webHostService = services
            .Where(service => service.ServiceType == typeof(IHostedService) && !service.IsKeyedService)
            .Select(service => service.ImplementationType)
            .FirstOrDefault(type => type?.Assembly == typeof(WebHostBuilderExtensions).Assembly);

        services.AddSingleton<IHost>(provider => new CheckedHost((IHost)createHost(provider), webHostService, check));
    }

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        if (webHostService is null)
        {
            check.HostStarted();
            return;
        }

        try
        {
            // Options with ValidateOnStart would stop the real app here.
            Services.GetService<IStartupValidator>()?.Validate();

            var webHost = (IHostedService)ActivatorUtilities.CreateInstance(Services, webHostService);
            await webHost.StartAsync(cancellationToken);
        }
        catch (Exception failure)
        {
            check.EndHere(CheckRun.Threw(failure));
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => check.StopHostAsync();

    public void Dispose() => host.Dispose();

    public ValueTask DisposeAsync() => ((IAsyncDisposable)host).DisposeAsync();
}
