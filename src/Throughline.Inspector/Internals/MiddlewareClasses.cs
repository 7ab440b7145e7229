using System.Reflection;

namespace Throughline.Inspector.Internals;

/// <summary>Marks what the inspector puts between two stages. It looks like middleware, but is none.</summary>
internal interface IProbe;

/// <summary>Finds the middleware class behind a delegate of the built pipeline.</summary>
internal static class MiddlewareClasses
{
    /// <summary>The middleware object, where one instance serves every request.</summary>
    public static object? FindInstance(RequestDelegate built)
    {
        // When InvokeAsync takes services, UseMiddleware keeps the object in a closure.
        if (IsWrappedByUseMiddleware(built))
        {
            return Closures.ValuesOf(built.Target).FirstOrDefault(IsMiddleware);
        }

        return IsMiddleware(built.Target) ? built.Target : null;
    }

    /// <summary>
    /// The class of an <see cref="IMiddleware"/>. Dependency injection supplies one for each request,
    /// so the pipeline holds only its type.
    /// </summary>
    public static Type? FindType(Delegate? factory, RequestDelegate built)
    {
        if (!IsWrappedByUseMiddleware(built))
        {
            return null;
        }

        return Closures.ValuesOf(built.Target)
            .Prepend(factory?.Target)
            .SelectMany(Closures.ValuesOf)
            .OfType<Type>()
            .FirstOrDefault() ?? throw FrameworkState.Miss(built.Target, "middleware class");
    }

    public static bool IsUseMiddleware(Delegate factory) =>
        factory.Method.DeclaringType?.DeclaringType == typeof(UseMiddlewareExtensions);

    /// <summary>The class that a factory of UseMiddleware builds.</summary>
    public static Type TypeBuiltBy(Delegate factory) =>
        Closures.ValuesOf(factory.Target).OfType<Type>().FirstOrDefault()
            ?? throw FrameworkState.Miss(factory.Target, "middleware class");

    /// <summary>What the app passed to UseMiddleware for the constructor.</summary>
    public static object?[] ArgumentsOf(Delegate? factory) =>
        Closures.ValuesOf(factory?.Target).OfType<object?[]>()
            .FirstOrDefault(values => values is not ParameterInfo[]) ?? [];

    public static MethodInfo? FindInvokeMethod(Type type) =>
        type.GetMethods(BindingFlags.Instance | BindingFlags.Public).FirstOrDefault(IsInvokeMethod);

    private static bool IsInvokeMethod(MethodInfo method)
    {
        var hasTheName = method.Name is "Invoke" or "InvokeAsync";
        return hasTheName && method.GetParameters().FirstOrDefault()?.ParameterType == typeof(HttpContext);
    }

    // A delegate and a probe each have such a method too.
    private static bool IsMiddleware(object? candidate) =>
        candidate is not (null or Delegate or IProbe) && FindInvokeMethod(candidate.GetType()) is not null;

    private static bool IsWrappedByUseMiddleware(RequestDelegate built)
    {
        var className = built.Method.DeclaringType?.FullName ?? "";
        return className.StartsWith(typeof(UseMiddlewareExtensions).FullName!, StringComparison.Ordinal);
    }
}
