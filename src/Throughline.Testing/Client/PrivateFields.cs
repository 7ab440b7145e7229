using System.Reflection;

namespace Throughline.Testing.Client;

/// <summary>The one way to the private fields of a factory or a client. A missing field is a clear error.</summary>
internal static class PrivateFields
{
    public const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    public static FieldInfo Find(Type type, string name) =>
        type.GetField(name, Private) ?? throw new NotSupportedException(
            $"This version of {type.Name} has no field {name}, which Throughline.Testing needs. Update the package.");
}
