using System.Runtime.CompilerServices;
using Lamar;

namespace WebApp.Hosting;

internal static class LamarContainer
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IServiceProvider Build(IServiceCollection services)
    {
        var registry = new ServiceRegistry(services);

        // Lamar's own registrations and scanning go here.
        return new Container(registry);
    }
}
