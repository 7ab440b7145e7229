using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Throughline.Inspector.Source;

internal readonly record struct Instruction(int Offset, OpCode Code, MemberInfo Member);

internal static class IlReader
{
    private static readonly Dictionary<short, OpCode> Codes =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    /// <summary>Where a method's code is. That of an async method is in its state machine.</summary>
    public static MethodBase BodyOf(MethodBase method) =>
        method.GetCustomAttribute<AsyncStateMachineAttribute>()?.StateMachineType.GetMethod("MoveNext", BindingFlags.Instance | BindingFlags.NonPublic) ?? method;

    /// <summary>The instructions of a method that name another method or a type: calls, lambdas and <c>typeof</c>.</summary>
    public static IEnumerable<Instruction> Read(MethodBase method)
    {
        var il = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (var at = 0; at < il.Length;)
        {
            var offset = at;
            var code = Codes[il[at] == 0xFE ? unchecked((short)(0xFE00 | il[at + 1])) : il[at]];
            at += code.Size;
            if (code.OperandType is OperandType.InlineMethod or OperandType.InlineTok && Resolve(method, BitConverter.ToInt32(il, at)) is { } member)
            {
                yield return new Instruction(offset, code, member);
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(il, at)),
                _ => 4,
            };
        }
    }

    private static MemberInfo? Resolve(MethodBase method, int token)
    {
        try
        {
            return method.Module.ResolveMember(token, method.DeclaringType?.GenericTypeArguments, method.IsGenericMethod ? method.GetGenericArguments() : null);
        }
        catch (Exception unloadable) when (unloadable is ArgumentException or IOException or TypeLoadException or MissingMemberException or BadImageFormatException)
        {
            // Code that never runs may name an assembly that was never deployed.
            return null;
        }
    }
}
