using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.ExceptionServices;
using Throughline.Inspector.Source;

namespace Throughline.Inspector.Order.Model;

/// <summary>What a method, or one of its instructions, may do, with all that it calls.</summary>
internal sealed class CodeBehavior(IEnumerable<Effect> effects, bool callsNext = false)
{
    public static CodeBehavior None { get; } = new([]);

    public HashSet<Effect> Effects { get; } = [.. effects];

    public bool CallsNext => callsNext;

    /// <summary>Whether the method itself catches every exception from "next", and throws none on.</summary>
    public bool CatchesEverything { get; private init; }

    private bool SetsFailure => Effects.Any(effect => effect is { Kind: EffectKind.SetsStatus, Detail: >= 300 });

    public static CodeBehavior Either(IReadOnlyList<CodeBehavior> choices) =>
        new(choices.SelectMany(choice => choice.Effects), choices.Any(choice => choice.CallsNext));

    /// <summary>Joins a method's instructions, and times each by where it stands from "next".</summary>
    /// <param name="sites">What each instruction does, by its offset.</param>
    public static CodeBehavior Of(MethodGraph graph, Dictionary<int, CodeBehavior> sites)
    {
        var nextCalls = sites.Keys.Where(offset => sites[offset].CallsNext).ToList();
        var before = graph.Before(nextCalls);
        var after = graph.After(nextCalls);
        var handlers = graph.Handlers.FindAll(clause => nextCalls.Exists(call => MethodGraph.Protects(clause, call)));
        var finallyBlocks = handlers.FindAll(clause => clause.Flags == ExceptionHandlingClauseOptions.Finally);

        // The text that explains a refusal is part of it, and is not content that the stage serves.
        var failures = sites.Keys.Where(offset => sites[offset].SetsFailure && !sites[offset].CallsNext).ToList();
        var besideFailure = graph.After(failures).Union(graph.Before(failures)).ToHashSet();

        var refusals = failures.FindAll(offset => IsSureToRefuse(graph, offset, sites[offset]));
        var decided = graph.Before(refusals).Except(graph.Avoiding(refusals)).Except(before).ToHashSet();

        Timing TimingAt(int offset, Effect effect)
        {
            if (effect.Timing == Timing.Starting)
            {
                return Timing.Starting;
            }

            if (after.Contains(offset))
            {
                var isInFinally = finallyBlocks.Exists(clause => MethodGraph.Holds(clause, offset));
                return isInFinally ? Timing.Finally : Timing.After;
            }

            if (sites[offset].CallsNext)
            {
                return effect.Timing;
            }

            return before.Contains(offset) ? Timing.Before : Timing.Instead;
        }

        var timed = sites.SelectMany(site => site.Value.Effects
            .Where(effect => effect.Kind != EffectKind.HidesFailure)
            .Where(effect => effect.Kind != EffectKind.WritesBody || !besideFailure.Contains(site.Key))
            .Select(effect => decided.Contains(site.Key) ? WhileRefusing(effect) : effect)
            .Select(effect => effect with { Timing = TimingAt(site.Key, effect) }));
        var catching = handlers.Except(finallyBlocks).SelectMany(clause => EffectsOfCatch(graph, clause));
        if (new SwallowedExceptions(graph, sites).AreIn(handlers))
        {
            catching = catching.Append(new Effect(EffectKind.HidesFailure, Timing: Timing.After));
        }

        return new CodeBehavior(timed.Concat(catching), callsNext: nextCalls.Count > 0)
        {
            CatchesEverything = nextCalls.Count > 0 && nextCalls.TrueForAll(call => NothingEscapes(graph, call)),
        };
    }

    public bool Has(EffectKind kind, object? detail = null) =>
        Effects.Any(effect => effect.Kind == kind && Equals(effect.Detail, detail));

    public CodeBehavior AtStart() => new(Effects.Select(effect => effect with { Timing = Timing.Starting }));

    // Without await, a try sees only what is thrown before "next" returns its task.
    private static bool NothingEscapes(MethodGraph graph, int call) =>
        graph.IsAsync
        && graph.Handlers.Exists(clause => CatchesAnything(clause) && MethodGraph.Protects(clause, call))
        && !graph.Operations.Any(Throws);

    private static bool CatchesAnything(ExceptionHandlingClause clause) =>
        clause.Flags == ExceptionHandlingClauseOptions.Clause
        && (clause.CatchType == typeof(Exception) || clause.CatchType == typeof(object));

    private static bool Throws(Operation operation) =>
        operation.Code.FlowControl == FlowControl.Throw
        || (operation.Operand as MethodBase)?.DeclaringType == typeof(ExceptionDispatchInfo);

    // A helper that returns a value may be saying that it did not refuse.
    private static bool IsSureToRefuse(MethodGraph graph, int offset, CodeBehavior site) =>
        graph.At(offset)?.Operand is MethodInfo call
        && (call.DeclaringType.IsFramework() || call.ReturnType == typeof(void))
        && site.Effects.All(effect => effect.Detail is AppAction or PathTests or >= StatusCodes.Status400BadRequest);

    private static Effect WhileRefusing(Effect effect) =>
        effect.Kind == EffectKind.Reads ? effect with { Kind = EffectKind.ReadsWhileRefusing } : effect;

    private static IEnumerable<Effect> EffectsOfCatch(MethodGraph graph, ExceptionHandlingClause clause)
    {
        // A catch of "object" is the compiler's, for a finally block with an await in it.
        var isTyped = clause.Flags == ExceptionHandlingClauseOptions.Clause;
        if (isTyped && clause.CatchType == typeof(object))
        {
            yield break;
        }

        yield return new Effect(EffectKind.Catches, Timing: Timing.After);
        if (graph.In(clause).Any(operation => operation.Code == OpCodes.Leave || operation.Code == OpCodes.Leave_S))
        {
            yield return new Effect(EffectKind.Swallows, Timing: Timing.After);
        }
    }
}
