using System.Reflection;
using System.Runtime.CompilerServices;

namespace Throughline.Inspector.Stages;

/// <summary>Looks inside the delegates that a pipeline is made of.</summary>
internal static class Closures
{
    public static IEnumerable<(object Owner, FieldInfo Field, object Value)> Fields(object? owner)
    {
        for (var type = owner?.GetType(); type is not null; type = type.BaseType)
        {
            foreach (var field in type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly))
            {
                if (field.GetValue(owner) is { } value)
                {
                    yield return (owner!, field, value);
                }
            }
        }
    }

    /// <summary>What a lambda captured, in its own scope and the enclosing ones.</summary>
    public static IEnumerable<(object Owner, FieldInfo Field, object Value)> Captured(object? target) => Fields(target).SelectMany(field =>
        field.Field.Name.StartsWith("CS$<>", StringComparison.Ordinal) ? Captured(field.Value) : [field]);

    /// <summary>The first field of that type, whatever its name.</summary>
    public static T? Find<T>(object? owner) => Fields(owner).Select(field => field.Value).OfType<T>().FirstOrDefault();

    public static bool IsGenerated(this Type type) => type.IsDefined(typeof(CompilerGeneratedAttribute));

    public static bool IsFramework(this Type? type) =>
        type?.Assembly.GetName().Name?.StartsWith("Microsoft.AspNetCore", StringComparison.Ordinal) == true;

    /// <summary>The class that a lambda was written in.</summary>
    public static Type? WrittenIn(this MethodBase method) =>
        method.DeclaringType is { } type && type.IsGenerated() && type.DeclaringType is { } outer ? outer : method.DeclaringType;
}
