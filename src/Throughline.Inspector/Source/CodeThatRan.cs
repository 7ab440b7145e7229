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
    private readonly HashSet<int> _reached;

    public CodeThatRan(MethodBase method, string environment)
    {
        var graph = new MethodGraph(method);
        var answers = graph.Operations.Where(TestsEnvironment).ToDictionary(
            test => test.Offset,
            test => ((MethodInfo)test.Operand!).Name.Equals($"Is{environment}", StringComparison.OrdinalIgnoreCase));
        _conditions = new KnownConditions(graph, answers);
        _reached = [.. _conditions.Follow().Select(step => step.Operation.Offset)];
    }

    public Ran At(int offset)
    {
        if (!_reached.Contains(offset))
        {
            return Ran.No;
        }

        var canReturnWithoutIt = _conditions.Follow(stopsAt: offset).Any(step => step.Operation.Code == OpCodes.Ret);
        return canReturnWithoutIt ? Ran.Maybe : Ran.Yes;
    }

    private static bool TestsEnvironment(Operation operation) =>
        operation.Operand is MethodInfo { Name: "IsDevelopment" or "IsStaging" or "IsProduction" } test
        && test.DeclaringType == typeof(HostEnvironmentEnvExtensions);
}
