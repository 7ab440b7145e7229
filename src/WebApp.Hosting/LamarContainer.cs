using System.Runtime.CompilerServices;
using Lamar;

namespace WebApp.Hosting;

internal static class LamarContainer
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IServiceProvider Build(IServiceCollection services)
    {
        var registry = new ServiceRegistry(services);

        // Minimal APIs ask this whether a parameter is a service. Without it they take each one for the request's body.
        registry.AddSingleton(provider => (IServiceProviderIsService)provider.GetRequiredService<IContainer>());

        // Lamar's own registrations and scanning go here.
        return new Container(registry);
    }
}
