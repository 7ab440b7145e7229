using System.Reflection;
using System.Runtime.CompilerServices;

namespace Throughline.Inspector.Internals;

/// <summary>
/// Looks inside the delegates that a pipeline is made of. The compiler turns a lambda into a method of a
/// hidden class, its closure, with a field for each variable that the lambda uses.
/// </summary>
internal static class Closures
{
    public const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
    public const BindingFlags Declared = AnyInstance | BindingFlags.DeclaredOnly;

    /// <summary>How the compiler names a field that leads to the closure of an enclosing scope.</summary>
    private const string OuterScopePrefix = "CS$<>";

    // Reflection is slow, and some of these types are looked at in every request.
    private static readonly ConditionalWeakTable<Type, FieldInfo[]> FieldsByType = [];

    /// <summary>Every field of an object that is not null, private and inherited ones too.</summary>
    public static IEnumerable<(object Owner, FieldInfo Field, object Value)> Fields(object? owner) =>
        FieldsOf(owner?.GetType())
            .Select(field => (Owner: owner!, Field: field, Value: field.GetValue(owner)!))
            .Where(held => held.Value is not null);

    /// <summary>What a lambda captured, in its own scope and the enclosing ones.</summary>
    public static IEnumerable<(object Owner, FieldInfo Field, object Value)> Captured(object? target) =>
        Fields(target).SelectMany(held =>
            held.Field.Name.StartsWith(OuterScopePrefix, StringComparison.Ordinal) ? Captured(held.Value) : [held]);

    public static IEnumerable<object> ValuesOf(object? target) => Captured(target).Select(held => held.Value);

    public static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : FieldsByType.GetValue(type, FindFields);

    public static IEnumerable<Type> WithBases(Type? type) => type is null ? [] : WithBases(type.BaseType).Prepend(type);

    /// <summary>Whether the compiler made the type, as it makes a closure.</summary>
    public static bool IsGenerated(this Type type) => type.IsDefined(typeof(CompilerGeneratedAttribute));

    /// <summary>Whether the type is part of ASP.NET Core.</summary>
    public static bool IsFramework(this Type? type) =>
        type?.Assembly.FullName?.StartsWith("Microsoft.AspNetCore", StringComparison.Ordinal) == true;

    /// <summary>The class that a method was written in. For a lambda, the one around its closure.</summary>
    public static Type? WrittenIn(this MethodBase method)
    {
        var type = method.DeclaringType;
        return type?.IsGenerated() == true ? type.DeclaringType ?? type : type;
    }

    private static FieldInfo[] FindFields(Type type) =>
        [.. WithBases(type).SelectMany(declaring => declaring.GetFields(Declared))];
}
