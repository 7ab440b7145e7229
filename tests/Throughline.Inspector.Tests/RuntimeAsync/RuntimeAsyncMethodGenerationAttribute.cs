namespace System.Runtime.CompilerServices;

/// <summary>The compiler knows this attribute by its name, and compiles the method with runtime-async.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class RuntimeAsyncMethodGenerationAttribute(bool runtimeAsync) : Attribute
{
    public bool RuntimeAsync => runtimeAsync;
}
