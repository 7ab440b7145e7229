using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Throughline.Inspector.Source;

/// <summary>One IL instruction.</summary>
/// <param name="Operand">The member, text or number that it names.</param>
/// <param name="End">The offset of the instruction that is written after it.</param>
/// <param name="Jumps">The offsets that it may jump to.</param>
internal sealed record Operation(int Offset, OpCode Code, object? Operand, int End, int[] Jumps);

/// <summary>A compiled method as a graph: which instruction can run after which.</summary>
internal sealed class MethodGraph
{
    // MethodImplAttributes.Async, which .NET 8 and 9 have no name for.
    private const MethodImplAttributes RuntimeAsync = (MethodImplAttributes)0x2000;

    // A switch subtracts its first case from the value.
    private static readonly OpCode[] Comparisons = [OpCodes.Ceq, OpCodes.Cgt, OpCodes.Clt, OpCodes.Sub];

    private readonly Dictionary<int, Operation> _operations = [];
    private readonly ILookup<int, int> _predecessors;

    public MethodGraph(MethodBase method)
    {
        var code = BodyOf(method);
        IsRuntimeAsync = method.MethodImplementationFlags.HasFlag(RuntimeAsync);
        IsAsync = code != method || IsRuntimeAsync;
        var body = code.GetMethodBody();
        var il = body?.GetILAsByteArray() ?? [];
        for (var offset = 0; offset < il.Length; offset = _operations[offset].End)
        {
            _operations[offset] = Read(code, il, offset);
        }

        Handlers = [.. body?.ExceptionHandlingClauses.Where(clause => !IsStateMachines(clause)) ?? []];
        _predecessors = _operations.Values
            .SelectMany(operation => SuccessorsUnlessItThrows(operation).Select(to => (operation.Offset, To: to)))
            .ToLookup(edge => edge.To, edge => edge.Offset);
    }

    /// <summary>The <c>catch</c> and <c>finally</c> blocks that the method's author wrote.</summary>
    public List<ExceptionHandlingClause> Handlers { get; }

    public bool IsAsync { get; }

    /// <summary>Whether the runtime itself suspends it. Then it has no state machine, and reads as written.</summary>
    public bool IsRuntimeAsync { get; }

    public IEnumerable<Operation> Operations => _operations.Values.OrderBy(operation => operation.Offset);

    public int Count => _operations.Count;

    public static bool Protects(ExceptionHandlingClause clause, int offset) =>
        offset >= clause.TryOffset && offset < clause.TryOffset + clause.TryLength;

    public static bool Holds(ExceptionHandlingClause clause, int offset) =>
        offset >= clause.HandlerOffset && offset < clause.HandlerOffset + clause.HandlerLength;

    public Operation? At(int offset) => _operations.GetValueOrDefault(offset);

    public IEnumerable<Operation> In(ExceptionHandlingClause clause) =>
        _operations.Values.Where(operation => Holds(clause, operation.Offset));

    public bool IsJumpedTo(int offset) => _predecessors[offset].Any(from => _operations[from].Jumps.Contains(offset));

    /// <summary>The first method that is called after a lambda is made, which is the one that takes it.</summary>
    public MethodBase? ReceiverOfLambda(Operation lambda)
    {
        for (var operation = At(lambda.End); operation is not null; operation = At(operation.End))
        {
            // Tuple.Create and getters only gather the state that is passed beside it.
            var isCall = operation.Code.FlowControl == FlowControl.Call;
            if (isCall && operation.Operand is MethodInfo { IsSpecialName: false, Name: not "Create" } method)
            {
                return method;
            }
        }

        return null;
    }

    /// <summary>Whether the value that an instruction loads is only compared with another.</summary>
    public bool IsCompared(Operation load) =>
        At(load.End)?.Code is { } code && (code.FlowControl == FlowControl.Cond_Branch || Comparisons.Contains(code));

    /// <summary>
    /// Whether the value that was loaded last is still the one on top after this instruction. A debug build
    /// stores a condition in a variable, and loads it again at once.
    /// </summary>
    public bool PassesValueOn(Operation operation)
    {
        var followsStore = _predecessors[operation.Offset].Any(from => IsStoreThenLoad(_operations[from]));
        return operation.Code == OpCodes.Dup || IsStoreThenLoad(operation) || followsStore;
    }

    public IEnumerable<int> Successors(Operation operation)
    {
        var handlers = Handlers.Where(clause => Protects(clause, operation.Offset)).Select(StartOf);
        return SuccessorsUnlessItThrows(operation).Concat(handlers);
    }

    /// <summary>The instructions that can run after one of these.</summary>
    public HashSet<int> After(IEnumerable<int> offsets) =>
        Spread(offsets, offset => At(offset) is { } operation ? Successors(operation) : []);

    /// <summary>The instructions that lead to one of these, if nothing throws.</summary>
    public HashSet<int> Before(IEnumerable<int> offsets) => Spread(offsets, offset => _predecessors[offset]);

    /// <summary>The instructions from which the method can return without passing one of these.</summary>
    public HashSet<int> Avoiding(List<int> offsets)
    {
        var returns = _operations.Keys.Where(offset => _operations[offset].Code.FlowControl == FlowControl.Return);
        return Spread(returns, offset => _predecessors[offset].Except(offsets));
    }

    private static HashSet<int> Spread(IEnumerable<int> starts, Func<int, IEnumerable<int>> neighbours)
    {
        HashSet<int> reached = [];
        var waiting = new Stack<int>(starts);
        while (waiting.TryPop(out var offset))
        {
            foreach (var neighbour in neighbours(offset).Where(reached.Add))
            {
                waiting.Push(neighbour);
            }
        }

        return reached;
    }

    private static IEnumerable<int> SuccessorsUnlessItThrows(Operation operation)
    {
        var stops = operation.Code.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw;
        var goesOn = !stops || operation.Code == OpCodes.Endfilter;
        return goesOn ? operation.Jumps.Append(operation.End) : operation.Jumps;
    }

    private bool IsStoreThenLoad(Operation store) =>
        store.Code.Name!.StartsWith("stloc", StringComparison.Ordinal)
        && At(store.End) is { } load
        && load.Code.Name == store.Code.Name.Replace("stloc", "ldloc")
        && Equals(load.Operand, store.Operand);

    private static int StartOf(ExceptionHandlingClause clause) =>
        clause.Flags == ExceptionHandlingClauseOptions.Filter ? clause.FilterOffset : clause.HandlerOffset;

    // The compiler wraps the whole of an async method in a catch block that fails its task.
    private bool IsStateMachines(ExceptionHandlingClause clause) =>
        In(clause).Any(operation => operation.Operand is MethodInfo { Name: "SetException" } method
            && method.DeclaringType?.Namespace == typeof(AsyncTaskMethodBuilder).Namespace);

    // The state machine of generic code is generic too, and its fields exist only once it has arguments.
    private static MethodBase BodyOf(MethodBase method)
    {
        var body = IlReader.BodyOf(method);
        if (body == method || body.DeclaringType is not { IsGenericTypeDefinition: true } stateMachine)
        {
            return body;
        }

        var ownArguments = method.IsGenericMethod ? method.GetGenericArguments() : [];
        var closed = stateMachine.MakeGenericType([.. method.DeclaringType!.GetGenericArguments(), .. ownArguments]);
        return (MethodBase)closed.GetMemberWithSameMetadataDefinitionAs(body);
    }

    private static Operation Read(MethodBase method, byte[] il, int offset)
    {
        var code = IlReader.ReadOpCode(il, offset);
        var at = offset + code.Size;
        var end = at + IlReader.OperandSize(code, il, at);
        int NumberAt(int position) => BitConverter.ToInt32(il, position);

        object? operand = code.OperandType switch
        {
            OperandType.InlineMethod or OperandType.InlineField => IlReader.Resolve(method, NumberAt(at)),
            OperandType.InlineString => method.Module.ResolveString(NumberAt(at)),
            OperandType.InlineI => NumberAt(at),
            OperandType.ShortInlineVar => il[at],
            _ => null,
        };
        int[] jumps = code.OperandType switch
        {
            OperandType.ShortInlineBrTarget => [end + (sbyte)il[at]],
            OperandType.InlineBrTarget => [end + NumberAt(at)],
            OperandType.InlineSwitch =>
                [.. Enumerable.Range(1, NumberAt(at)).Select(i => end + NumberAt(at + (4 * i)))],
            _ => [],
        };
        return new Operation(offset, code, operand, end, jumps);
    }
}
