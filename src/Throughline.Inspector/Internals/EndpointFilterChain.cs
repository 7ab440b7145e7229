using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace Throughline.Inspector.Internals;

/// <summary>Finds an endpoint's filters. No metadata lists them: only its delegate's closures hold them.</summary>
internal static class EndpointFilterChain
{
    private static readonly ConcurrentDictionary<Type, FieldInfo[]> Links = new();

    /// <summary>The method of each filter, those of the framework too.</summary>
    public static List<MethodInfo> Of(Endpoint endpoint)
    {
        List<MethodInfo> filters = [];
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        var action = endpoint.Metadata.GetMetadata<ControllerActionDescriptor>();
        var waiting = new Queue<object?>([(object?)action ?? endpoint.RequestDelegate]);
        while (waiting.TryDequeue(out var value))
        {
            if (value is null || !seen.Add(value))
            {
                continue;
            }

            if (FilterIn(value) is { } filter)
            {
                filters.Add(filter);
            }

            foreach (var held in HeldBy(value))
            {
                waiting.Enqueue(held);
            }
        }

        return filters;
    }

    private static MethodInfo? FilterIn(object value) => value switch
    {
        IEndpointFilter => InvokeMethodOf(value.GetType()),
        Func<EndpointFilterInvocationContext, EndpointFilterDelegate, ValueTask<object?>> lambda => lambda.Method,

        // The closure of AddEndpointFilter<T> has the filter's class as a type argument.
        EndpointFilterDelegate link => link.Target?.GetType().GenericTypeArguments
            .Where(type => type.IsAssignableTo(typeof(IEndpointFilter)))
            .Select(InvokeMethodOf)
            .FirstOrDefault() ?? link.Method,
        _ => null,
    };

    private static MethodInfo InvokeMethodOf(Type filter) =>
        filter.GetInterfaceMap(typeof(IEndpointFilter)).TargetMethods[0];

    private static IEnumerable<object?> HeldBy(object value) => value switch
    {
        Delegate callback => [callback.Target],
        object[] constants => constants,
        _ => Links.GetOrAdd(value.GetType(), FindLinks).Select(field => field.GetValue(value)),
    };

    private static FieldInfo[] FindLinks(Type type)
    {
        // A compiled expression keeps what it captured in an array.
        var isCompiledExpression = type.FullName == "System.Runtime.CompilerServices.Closure";
        var isClosure = type.IsGenerated();
        bool IsLink(Type held) =>
            held == typeof(EndpointFilterDelegate)
            || (isClosure && (held.IsAssignableTo(typeof(Delegate)) || held.IsGenerated()))
            || (isClosure && held.IsAssignableTo(typeof(IEndpointFilter)));
        return [.. Closures.FieldsOf(type).Where(field => isCompiledExpression || IsLink(field.FieldType))];
    }
}
