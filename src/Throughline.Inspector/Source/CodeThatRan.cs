using System.Reflection;
using System.Reflection.Emit;
using Microsoft.Extensions.Hosting;

namespace Throughline.Inspector.Source;

/// <summary>Whether a call ran, from the least sure to the most.</summary>
internal enum Ran
{
    No,
    Maybe,
    Yes,
}

/// <summary>
/// Says which of a method's calls ran. It knows the answer to <c>IsDevelopment()</c> and its like, and to no
/// other test. When both arms of an <c>if</c> add the same middleware, that may tell which of them did.
/// </summary>
internal sealed class CodeThatRan
{
    private readonly KnownConditions _conditions;
    private readonly ILookup<int, bool?> _valuesByOffset;
    private readonly HashSet<int>? _unavoidable;

    public CodeThatRan(MethodBase method, string environment)
    {
        var graph = new MethodGraph(method);
        var answers = graph.Operations.Where(TestsEnvironment).ToDictionary(
            test => test.Offset,
            test => ((MethodInfo)test.Operand!).Name.Equals($"Is{environment}", StringComparison.OrdinalIgnoreCase));
        _conditions = new KnownConditions(graph, answers);
        _valuesByOffset = _conditions.Follow().ToLookup(step => step.Operation.Offset, step => step.Value);
        _unavoidable = _conditions.Unavoidable();
    }

    public Ran At(int offset)
    {
        if (!_valuesByOffset.Contains(offset))
        {
            return Ran.No;
        }

        if (_unavoidable is null || _unavoidable.Contains(offset))
        {
            return Ran.Yes;
        }

        if (_valuesByOffset[offset].Count() == 1)
        {
            return Ran.Maybe;
        }

        // A call that is handed true on one way and false on another may still be on every way.
        var canReturnWithoutIt = _conditions.Follow(stopsAt: offset).Any(step => step.Operation.Code == OpCodes.Ret);
        return canReturnWithoutIt ? Ran.Maybe : Ran.Yes;
    }

    private static bool TestsEnvironment(Operation operation) =>
        operation.Operand is MethodInfo { Name: "IsDevelopment" or "IsStaging" or "IsProduction" } test
        && test.DeclaringType == typeof(HostEnvironmentEnvExtensions);
}
