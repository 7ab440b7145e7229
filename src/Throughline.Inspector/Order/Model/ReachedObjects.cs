using System.Collections;
using System.Reflection;
using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Order.Model;

/// <summary>
/// The objects that a stage's code has been seen to reach: its options, callbacks and services. They say
/// where a call through an interface or a delegate goes. No service is created to find that out.
/// </summary>
internal sealed class ReachedObjects(IServiceCollection registrations, IServiceProvider services)
{
    private const int MaxObjects = 500;
    private const int MaxItems = 32;

    private readonly HashSet<object> _objects = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Type> _createdTypes = [];
    private readonly HashSet<Type> _enumeratedTypes = [];
    private readonly Dictionary<Type, List<Delegate>> _latestCallbacks = [];

    public void Add(object? value)
    {
        if (value is null or string or ValueType || _objects.Count == MaxObjects || !_objects.Add(value))
        {
            return;
        }

        foreach (var item in ItemsOf(value))
        {
            Add(item);
        }
    }

    public void AddCreated(Type type) => _createdTypes.Add(type);

    public void AddEnumerated(Type type) => _enumeratedTypes.Add(type);

    public void AddOptions(Type type)
    {
        var options = typeof(IOptions<>).MakeGenericType(type);
        Add(options.GetProperty("Value")!.GetValue(services.GetService(options)));
    }

    /// <summary>The field's value in each known object that has it. Those values become known too.</summary>
    public List<object?> Load(FieldInfo field)
    {
        List<object?> values = field.IsStatic
            ? [field.GetValue(null)]
            : [.. _objects.Where(field.DeclaringType!.IsInstanceOfType).Select(field.GetValue)];
        values.ForEach(Add);

        var callbacks = values.SelectMany(value => ItemsOf(value).Prepend(value)).OfType<Delegate>();
        if (values.Count > 0)
        {
            _latestCallbacks.Remove(field.FieldType);
        }

        foreach (var sameType in callbacks.GroupBy(callback => callback.GetType()))
        {
            _latestCallbacks[sameType.Key] = [.. sameType];
        }

        return values;
    }

    /// <summary>The delegates of this type that the code loaded last, and so is about to call.</summary>
    public List<Delegate> TakeCallbacks(Type type)
    {
        _latestCallbacks.Remove(type, out var callbacks);
        return [.. (callbacks ?? []).SelectMany(callback => callback.GetInvocationList())];
    }

    /// <summary>The methods that a call to a virtual or interface method may run.</summary>
    public List<MethodInfo> Implementations(MethodInfo method)
    {
        var contract = method.DeclaringType!;
        var types = _objects.Select(known => known.GetType())
            .Concat(_createdTypes)
            .Where(contract.IsAssignableFrom)
            .Distinct()
            .ToList();
        if (types.Count == 0)
        {
            // Dependency injection gives the last registration, unless it is asked for them all.
            var registered = RegisteredTypes(contract);
            types.AddRange(_enumeratedTypes.Contains(contract) ? registered : registered.TakeLast(1));
        }

        if (types.Count == 0)
        {
            return method.IsAbstract ? [] : [method];
        }

        return [.. types.Take(MaxItems).Select(type => Override(type, method)).OfType<MethodInfo>().Distinct()];
    }

    /// <summary>The keys of a dictionary, or the items of a list. No other sequence is safe to run.</summary>
    public static IEnumerable<string> TextsIn(object? value)
    {
        var items = value is IDictionary map ? map.Keys.Cast<object?>().Take(MaxItems) : ItemsOf(value);
        return items.Prepend(value).OfType<string>();
    }

    private static IEnumerable<object?> ItemsOf(object? value) => value switch
    {
        IDictionary map => map.Values.Cast<object?>().Take(MaxItems),
        IList list => list.Cast<object?>().Take(MaxItems),

        // The compiler's own list, for a collection expression of one item.
        IEnumerable when value.GetType().IsGenerated() => Closures.Fields(value).Select(field => field.Value),
        _ => [],
    };

    /// <summary>The class of each registration. One that a factory makes shows only its contract.</summary>
    private IEnumerable<Type> RegisteredTypes(Type contract)
    {
        var openContract = contract.IsGenericType ? contract.GetGenericTypeDefinition() : contract;
        foreach (var service in registrations.Where(service => !service.IsKeyedService))
        {
            if (service.ServiceType == contract)
            {
                Add(service.ImplementationInstance);
                yield return service.ImplementationType ?? service.ImplementationInstance?.GetType() ?? contract;
            }
            else if (service.ServiceType == openContract && service.ImplementationType is { } open)
            {
                yield return open.MakeGenericType(contract.GenericTypeArguments);
            }
        }
    }

    private static MethodInfo? Override(Type type, MethodInfo method)
    {
        if (type.IsInterface || type.IsArray)
        {
            return null;
        }

        if (method.DeclaringType!.IsInterface)
        {
            var map = type.GetInterfaceMap(method.DeclaringType);
            var index = Array.FindIndex(map.InterfaceMethods, method.HasSameMetadataDefinitionAs);
            return index < 0 ? null : map.TargetMethods[index];
        }

        var original = method.GetBaseDefinition();
        return type.GetMethods(Closures.AnyInstance)
            .FirstOrDefault(candidate => candidate.GetBaseDefinition().HasSameMetadataDefinitionAs(original));
    }
}
