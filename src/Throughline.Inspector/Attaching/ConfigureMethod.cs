using System.Reflection;
using Microsoft.AspNetCore.Hosting;

namespace Throughline.Inspector.Attaching;

/// <summary>Finds the method in which an app without a WebApplication builds its pipeline.</summary>
internal static class ConfigureMethod
{
    /// <summary>
    /// A Startup class's <c>Configure</c> method, which the host keeps inside the delegate that
    /// calls it. A lambda that was passed to the web host's <c>Configure</c> is found the same way.
    /// </summary>
    public static MethodInfo? Behind(Delegate configure)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var waiting = new Queue<object>([configure]);
        while (waiting.TryDequeue(out var value))
        {
            var method = (value as Delegate)?.Method ?? value as MethodInfo;
            if (method is not null && IsTheApps(method) && TakesBuilder(method))
            {
                return method;
            }

            foreach (var held in HeldBy(value).Where(seen.Add))
            {
                waiting.Enqueue(held);
            }
        }

        return null;
    }

    private static IEnumerable<object> HeldBy(object value) => value switch
    {
        Delegate { Target: { } target } => [target],
        _ when value.GetType().Assembly == typeof(WebHostBuilderExtensions).Assembly => Closures.ValuesOf(value),
        _ => [],
    };

    private static bool TakesBuilder(MethodInfo method) =>
        method.GetParameters().Any(parameter => parameter.ParameterType == typeof(IApplicationBuilder));

    private static bool IsTheApps(MethodInfo method)
    {
        var assembly = method.DeclaringType?.Assembly;
        if (assembly is null || assembly == typeof(ConfigureMethod).Assembly)
        {
            return false;
        }

        var isRuntime = assembly.FullName!.StartsWith("System.", StringComparison.Ordinal)
            || assembly.FullName.StartsWith("Microsoft.Extensions.", StringComparison.Ordinal);
        return !isRuntime && !method.DeclaringType.IsFramework();
    }
}
