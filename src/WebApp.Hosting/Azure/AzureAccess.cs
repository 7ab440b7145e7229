using Azure.Core;
using Azure.Identity;

namespace WebApp.Hosting.Azure;

/// <summary>Azure's clients are needed before the container exists, so these look among the instances registered for it.</summary>
internal static class AzureAccess
{
    public static TokenCredential Credential(this IServiceCollection services) =>
        services.Instance<TokenCredential>() ?? new DefaultAzureCredential();

    public static T? Instance<T>(this IServiceCollection services)
        where T : class
    {
        var registered = services.LastOrDefault(service => service.ServiceType == typeof(T) && !service.IsKeyedService);
        return registered is null ? null : registered.ImplementationInstance as T
            ?? throw new InvalidOperationException($"Register {typeof(T).Name} as an instance: it is used before the container is built.");
    }
}
