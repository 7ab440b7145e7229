using System.Reflection;

namespace Throughline.Inspector.Order.Wiring;

/// <summary>Follows the app's services through their constructors, without creating any.</summary>
internal sealed class Registrations(IServiceCollection descriptors, IServiceProvider services)
{
    /// <summary>Another container has registrations of its own, which cannot be seen here.</summary>
    public bool AreComplete => Container?.GetType().Assembly == typeof(ServiceProvider).Assembly;

    private IServiceProviderIsService? Container => services.GetService<IServiceProviderIsService>();

    /// <summary>What a class asks the container for. Empty if it has a choice of constructors.</summary>
    public static IEnumerable<ParameterInfo> ParametersOf(Type? type) =>
        type?.GetConstructors() is [var only] ? only.GetParameters().Where(IsAskedForByType) : [];

    public static bool IsAskedForByType(ParameterInfo parameter) =>
        !parameter.IsDefined(typeof(FromKeyedServicesAttribute)) && !parameter.ParameterType.ContainsGenericParameters;

    /// <summary>The service itself, or one that it needs, if that is not registered.</summary>
    public Type? FindMissing(Type service) =>
        WithNeeds(service, seen: [], follows: parameter => !parameter.HasDefaultValue)
            .FirstOrDefault(type => Container?.IsService(type) == false);

    /// <summary>The service itself, or one that it needs, if that is scoped.</summary>
    public Type? FindScoped(Type service) =>
        WithNeeds(service, seen: [], follows: _ => true)
            .FirstOrDefault(type => Find(type)?.Lifetime == ServiceLifetime.Scoped);

    public Type? ImplementationOf<T>() => Find(typeof(T))?.ImplementationType;

    public bool IsSingleton(Type service) => Find(service)?.Lifetime == ServiceLifetime.Singleton;

    private IEnumerable<Type> WithNeeds(Type service, HashSet<Type> seen, Func<ParameterInfo, bool> follows) =>
        seen.Add(service)
            ? ParametersOf(Find(service)?.ImplementationType)
                .Where(follows)
                .SelectMany(parameter => WithNeeds(parameter.ParameterType, seen, follows))
                .Prepend(service)
            : [];

    private ServiceDescriptor? Find(Type service) =>
        descriptors.LastOrDefault(each => !each.IsKeyedService && each.ServiceType == service)
            ?? (service.IsConstructedGenericType ? Find(service.GetGenericTypeDefinition()) : null);
}
