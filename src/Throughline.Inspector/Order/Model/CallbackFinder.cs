using System.Collections;
using System.Reflection;

namespace Throughline.Inspector.Order.Model;

/// <summary>Finds the callbacks that an options object holds, by following its fields and theirs.</summary>
internal sealed class CallbackFinder
{
    private const int MaxDepth = 8;

    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    public static IEnumerable<MethodInfo> FindIn(object options) =>
        new CallbackFinder().Search(options, MaxDepth);

    private IEnumerable<MethodInfo> Search(object? value, int depth)
    {
        if (value is null || depth == 0 || !IsWorthSearching(value))
        {
            return [];
        }

        var isFirstVisit = _seen.Add(value);
        if (!isFirstVisit)
        {
            return [];
        }

        return value switch
        {
            Delegate callback => Search(callback.Target, depth - 1).Prepend(callback.Method),
            IDictionary map => map.Values.Cast<object>().SelectMany(item => Search(item, depth - 1)),
            object[] items => items.SelectMany(item => Search(item, depth - 1)),
            _ => SearchMembers(value, depth),
        };
    }

    private IEnumerable<MethodInfo> SearchMembers(object value, int depth)
    {
        // The runtime's own objects, such as timers, lead to the whole process.
        if (value.GetType().Assembly == typeof(object).Assembly)
        {
            return [];
        }

        // What a limiter does after it has refused a request says nothing of how it counts.
        var inFields = Closures.Fields(value)
            .Where(held => !held.Field.Name.Contains("OnRejected", StringComparison.OrdinalIgnoreCase))
            .SelectMany(held => Search(held.Value, depth - 1));

        // A rate-limit policy that is a class has a method where others have a callback.
        var policyMethods = value.GetType().GetMethods().Where(method => method.Name == "GetPartition");
        return inFields.Concat(policyMethods);
    }

    private static bool IsWorthSearching(object value) =>
        value is not (string or IServiceProvider or MemberInfo or Pointer) && !value.GetType().IsPrimitive;
}
