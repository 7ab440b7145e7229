using System.Buffers.Binary;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Throughline.Inspector.Source;

/// <summary>One instruction of a compiled method, and the method or type that it names.</summary>
/// <param name="Offset">Where it begins, in bytes from the start of the method.</param>
internal readonly record struct Instruction(int Offset, OpCode Code, MemberInfo Member);

/// <summary>
/// Reads IL, the code that C# compiles to. Each instruction is an opcode of one or two bytes, then an
/// operand whose size depends on the opcode.
/// </summary>
internal static class IlReader
{
    private const byte TwoByteOpCodePrefix = 0xFE;

    private static readonly Dictionary<ushort, OpCode> OpCodesByValue = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => (ushort)code.Value);

    /// <summary>
    /// Where a method's code is. The compiler moves that of an async one into a state machine.
    /// </summary>
    public static MethodBase BodyOf(MethodBase method)
    {
        var stateMachine = method.GetCustomAttribute<AsyncStateMachineAttribute>()?.StateMachineType;
        var moveNext = stateMachine?.GetMethod("MoveNext", Closures.Declared);
        return moveNext ?? method;
    }

    /// <summary>
    /// The instructions that name another method or a type: calls, lambdas and <c>typeof</c>.
    /// </summary>
    public static IEnumerable<Instruction> Read(MethodBase method)
    {
        var il = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var offset = 0;
        while (offset < il.Length)
        {
            var code = ReadOpCode(il, offset);
            var operandOffset = offset + code.Size;

            var namesMember = code.OperandType is OperandType.InlineMethod or OperandType.InlineTok;
            if (namesMember)
            {
                var member = Resolve(method, token: BitConverter.ToInt32(il, operandOffset));
                if (member is not null)
                {
                    yield return new Instruction(offset, code, member);
                }
            }

            offset = operandOffset + OperandSize(code, il, operandOffset);
        }
    }

    public static OpCode ReadOpCode(byte[] il, int offset)
    {
        if (il[offset] == TwoByteOpCodePrefix)
        {
            return OpCodesByValue[BinaryPrimitives.ReadUInt16BigEndian(il.AsSpan(offset))];
        }

        return OpCodesByValue[il[offset]];
    }

    public static int OperandSize(OpCode code, byte[] il, int operandOffset) => code.OperandType switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,

        // The number of cases, then a jump for each.
        OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(il, operandOffset)),
        _ => 4,
    };

    /// <summary>The method or type that a number in the IL stands for.</summary>
    public static MemberInfo? Resolve(MethodBase method, int token)
    {
        try
        {
            var typeArguments = method.DeclaringType?.GenericTypeArguments;
            var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
            return method.Module.ResolveMember(token, typeArguments, methodArguments);
        }
        catch (Exception failure) when (IsLoadFailure(failure))
        {
            // Code that never runs may name an assembly that was never deployed.
            return null;
        }
    }

    private static bool IsLoadFailure(Exception failure) =>
        failure is ArgumentException or IOException or TypeLoadException
            or MissingMemberException or BadImageFormatException;
}
