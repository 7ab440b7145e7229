using System.Reflection;
using System.Reflection.Emit;

namespace Throughline.Inspector.Source;

/// <summary>Follows a method when the answers to some of its tests are known. Any other may go either way.</summary>
/// <param name="answers">What a call returns, by the offset of that call.</param>
internal sealed class KnownConditions(MethodGraph graph, Dictionary<int, bool> answers)
{
    /// <summary>The instructions that can run, each with the bool that it is handed, if that is known.</summary>
    /// <param name="stopsAt">The offsets that are not followed any further.</param>
    public HashSet<(Operation Operation, bool? Value)> Follow(params int[] stopsAt)
    {
        var variables = NamedAnswers();
        HashSet<(Operation, bool?)> reached = [];
        var waiting = new Stack<(int Offset, bool? Value)>([(0, null)]);
        while (waiting.TryPop(out var step))
        {
            if (graph.At(step.Offset) is not { } operation || PausesOrResumes(operation))
            {
                continue;
            }

            if (!reached.Add((operation, step.Value)) || stopsAt.Contains(step.Offset))
            {
                continue;
            }

            foreach (var next in StepsAfter(operation, step.Value, variables))
            {
                waiting.Push(next);
            }
        }

        return reached;
    }

    /// <summary>The offsets that every way to a return passes with one value. Null if it never returns.</summary>
    public HashSet<int>? Unavoidable()
    {
        var variables = NamedAnswers();
        var steps = UnavoidableSteps.Find<(int Offset, bool? Value)>(
            start: (0, null),
            next: step => graph.At(step.Offset) is { } operation && !PausesOrResumes(operation)
                ? StepsAfter(operation, step.Value, variables)
                : [],
            isEnd: step => graph.At(step.Offset)?.Code == OpCodes.Ret);
        return steps?.Select(step => step.Offset).ToHashSet();
    }

    private IEnumerable<(int Offset, bool? Value)> StepsAfter(
        Operation operation, bool? value, Dictionary<string, bool> variables)
    {
        // "Not" is written as a comparison with zero.
        if (operation.Code == OpCodes.Ldc_I4_0 && graph.At(operation.End) is { Code.Name: "ceq" } comparison)
        {
            return [(comparison.End, !value)];
        }

        // An answer of false stands for null too. "cgt.un" asks whether something is not null.
        if (operation.Code == OpCodes.Ldnull && graph.At(operation.End) is { Code.Name: "ceq" or "cgt.un" } test)
        {
            return [(test.End, test.Code == OpCodes.Ceq ? !value : value)];
        }

        if (JoinedWithVariable(operation, value, variables) is { } joined)
        {
            return [joined];
        }

        var valueAfter = ValueAfter(operation, value, variables);
        return graph.Successors(operation)
            .Where(to => to != NotTaken(operation, value))
            .Select(to => (to, valueAfter));
    }

    private bool? ValueAfter(Operation operation, bool? value, Dictionary<string, bool> variables)
    {
        if (answers.TryGetValue(operation.Offset, out var answer))
        {
            return answer;
        }

        if (operation.Code == OpCodes.Ldc_I4_0 || operation.Code == OpCodes.Ldc_I4_1)
        {
            return operation.Code == OpCodes.Ldc_I4_1;
        }

        if (VariableOf(operation, "ld") is { } variable && variables.TryGetValue(variable, out var held))
        {
            return held;
        }

        var isJump = operation.Code.FlowControl == FlowControl.Branch;
        return isJump || graph.PassesValueOn(operation) ? value : null;
    }

    /// <summary>"a || b" and "a &amp;&amp; b" are compiled with no jump when b is only a variable.</summary>
    private (int Offset, bool? Value)? JoinedWithVariable(
        Operation operation, bool? value, Dictionary<string, bool> variables)
    {
        var load = operation.Code == OpCodes.Ldarg_0 ? graph.At(operation.End)! : operation;
        if (VariableOf(load, "ld") is not { } variable || graph.At(load.End) is not { Code.Name: "or" or "and" } join)
        {
            return null;
        }

        bool? other = variables.TryGetValue(variable, out var held) ? held : null;
        return (join.End, join.Code == OpCodes.Or ? value | other : value & other);
    }

    /// <summary>The variables that hold an answer and nothing else, as in "var isAdmin = …".</summary>
    private Dictionary<string, bool> NamedAnswers()
    {
        Dictionary<string, bool> variables = [];
        foreach (var (offset, answer) in answers)
        {
            var store = graph.At(graph.At(offset)!.End)!;
            var variable = VariableOf(store, "st");
            var isStoredOnce = graph.Operations.Count(other => VariableOf(other, "st") == variable) == 1;
            if (variable is not null && isStoredOnce && !graph.IsJumpedTo(store.Offset))
            {
                variables[variable] = answer;
            }
        }

        return variables;
    }

    /// <param name="verb">"ld" for an instruction that loads it, or "st" for one that stores it.</param>
    private static string? VariableOf(Operation operation, string verb)
    {
        // An async method keeps its variables in fields.
        var name = operation.Code.Name!;
        var isVariable = name.StartsWith($"{verb}loc", StringComparison.Ordinal) || name == $"{verb}fld";
        return isVariable ? $"{name[verb.Length..]} {operation.Operand}" : null;
    }

    private static int? NotTaken(Operation operation, bool? value)
    {
        var jumpsIfTrue = operation.Code == OpCodes.Brtrue || operation.Code == OpCodes.Brtrue_S;
        var jumpsIfFalse = operation.Code == OpCodes.Brfalse || operation.Code == OpCodes.Brfalse_S;
        if (value is null || !(jumpsIfTrue || jumpsIfFalse) || operation.Jumps[0] == operation.End)
        {
            return null;
        }

        return value == jumpsIfTrue ? operation.End : operation.Jumps[0];
    }

    // Only there does an async method use its awaiter's field. What is left is the code as it was written.
    private static bool PausesOrResumes(Operation operation) =>
        operation.Operand is FieldInfo field && field.Name.StartsWith("<>u__", StringComparison.Ordinal);
}
