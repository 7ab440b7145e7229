using System.Reflection;
using System.Reflection.Emit;
using Throughline.Inspector.Source;

namespace Throughline.Inspector.Order.Model;

/// <summary>
/// A method's tests of the request's path, such as <c>StartsWithSegments("/members")</c>. They say for which
/// paths it does something that it does for no other.
/// </summary>
internal sealed class PathTests
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private readonly MethodGraph _graph;
    private readonly Dictionary<int, CodeBehavior> _sites;
    private readonly Dictionary<int, Predicate<string>> _tests = [];

    private PathTests(MethodGraph graph, Dictionary<int, CodeBehavior> sites) => (_graph, _sites) = (graph, sites);

    /// <param name="textOf">The text that an instruction loads, if that is known.</param>
    /// <returns>Null if the method has no such test.</returns>
    public static PathTests? In(MethodGraph graph, Dictionary<int, CodeBehavior> sites, Func<Operation, string?> textOf)
    {
        if (!graph.Operations.Any(operation => operation.Operand is MethodInfo { Name: "get_Path" }))
        {
            return null;
        }

        var found = new PathTests(graph, sites);
        string? text = null;
        foreach (var operation in graph.Operations)
        {
            text = textOf(operation) ?? text;

            // A text becomes a PathString on its way to the test.
            if (operation.Operand is MethodInfo { Name: not "op_Implicit" } call)
            {
                if (text is ['/' or '.', _, ..] && TestOf(call, text) is { } test)
                {
                    found._tests[operation.Offset] = test;
                }

                text = null;
            }
        }

        return found._tests.Count > 0 ? found : null;
    }

    /// <summary>Whether it may have such an effect for this path, and cannot for one that it does not name.</summary>
    public bool SinglesOut(string path, Func<Effect, bool> isWanted) => SinglesOut(path, Has(isWanted));

    /// <summary>Whether it may have such an effect for this path, whatever it does for others.</summary>
    public bool MayHave(string path, Func<Effect, bool> isWanted) => Reaches(path, Has(isWanted));

    /// <summary>Whether a predicate may be true for this path, and is false for one that it does not name.</summary>
    public bool Selects(string path) => SinglesOut(path, MayReturnTrue);

    /// <summary>Whether a predicate may be true for this path, whatever it is for others.</summary>
    public bool MaySelect(string path) => Reaches(path, MayReturnTrue);

    private static bool MayReturnTrue(Operation operation, bool? value) =>
        operation.Code == OpCodes.Ret && value != false;

    private Func<Operation, bool?, bool> Has(Func<Effect, bool> isWanted) =>
        (operation, _) => _sites.GetValueOrDefault(operation.Offset) is { CallsNext: false } site
            && site.Effects.Any(isWanted);

    private bool SinglesOut(string path, Func<Operation, bool?, bool> isGoal)
    {
        var isNamed = _tests.Values.Any(test => test(path) != test(""));
        return isNamed && Reaches(path, isGoal) && !Reaches("", isGoal);
    }

    private bool Reaches(string path, Func<Operation, bool?, bool> isGoal)
    {
        var answers = _tests.ToDictionary(test => test.Key, test => test.Value(path));
        int[] nextCalls = [.. _sites.Keys.Where(offset => _sites[offset].CallsNext)];
        return new KnownConditions(_graph, answers).Follow(nextCalls).Any(step => isGoal(step.Operation, step.Value));
    }

    private static Predicate<string>? TestOf(MethodInfo call, string text)
    {
        if (call.DeclaringType != typeof(PathString) && call.DeclaringType != typeof(string))
        {
            return null;
        }

        return call.Name switch
        {
            "StartsWithSegments" => path => $"{path}/".StartsWith($"{text}/", AnyCase),
            "StartsWith" => path => path.StartsWith(text, AnyCase),
            "EndsWith" => path => path.EndsWith(text, AnyCase),
            "Contains" => path => path.Contains(text, AnyCase),
            "Equals" or "op_Equality" => path => path.Equals(text, AnyCase),
            "op_Inequality" => path => !path.Equals(text, AnyCase),
            _ => null,
        };
    }
}
