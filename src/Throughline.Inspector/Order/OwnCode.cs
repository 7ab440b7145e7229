using System.Collections;
using System.Reflection;
using System.Reflection.Emit;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>Reads, without running it, what the app's own middleware and callbacks ask of a request.</summary>
internal sealed class OwnCode(Assembly? app)
{
    /// <summary>
    /// What a stage calls before it first calls "next". After that the stages below have run, so reading their results is fine.
    /// Empty if the code is a library's, or hands "next" to someone else.
    /// </summary>
    public List<MemberInfo> BeforeNext(Stage stage)
    {
        if (stage.Code is not { } method || !IsOwn(method))
        {
            return [];
        }

        var calls = Calls(method).ToList();
        var next = calls.FindIndex(call => call.Name == "Invoke" && (call.DeclaringType == typeof(RequestDelegate) || call.DeclaringType == typeof(Func<Task>)));
        return [.. calls.Take(stage.Kind == "Run" ? calls.Count : next).SelectMany(call => WithCallees(call, depth: 2))];
    }

    /// <summary>Whether any callback that an options object holds, however deep, calls a member of that name.</summary>
    public bool CallbacksUse(object options, params string[] members) =>
        Callbacks(options, depth: 8, new(ReferenceEqualityComparer.Instance)).SelectMany(method => WithCallees(method, depth: 3)).Any(call => members.Contains(call.Name));

    // A project of the same solution has its symbols beside it. A package rarely does.
    private bool IsOwn(MethodInfo method) => method.Module.Assembly is var assembly
        && (assembly == app || (assembly.Location != "" && File.Exists(Path.ChangeExtension(assembly.Location, ".pdb"))));

    private static IEnumerable<MemberInfo> Calls(MethodBase method) =>
        IlReader.Read(IlReader.BodyOf(method)).Where(instruction => instruction.Code != OpCodes.Ldftn && instruction.Code != OpCodes.Ldtoken).Select(instruction => instruction.Member);

    private IEnumerable<MemberInfo> WithCallees(MemberInfo call, int depth) => call is MethodInfo method && depth > 0 && IsOwn(method)
        ? Calls(method).SelectMany(callee => WithCallees(callee, depth - 1)).Prepend(call)
        : [call];

    private static IEnumerable<MethodInfo> Callbacks(object? value, int depth, HashSet<object> seen) => value switch
    {
        null or string or IServiceProvider or MemberInfo or Pointer => [],
        _ when depth == 0 || value.GetType().IsPrimitive || !seen.Add(value) => [],
        Delegate callback => Callbacks(callback.Target, depth - 1, seen).Prepend(callback.Method),
        IDictionary map => map.Values.Cast<object>().SelectMany(item => Callbacks(item, depth - 1, seen)),
        object[] items => items.SelectMany(item => Callbacks(item, depth - 1, seen)),

        // Timers and the like lead to the whole process.
        _ when value.GetType().Assembly == typeof(object).Assembly => [],

        // What a limiter does after it has refused a request says nothing of how it counts.
        _ => Closures.Fields(value).Where(field => !field.Field.Name.Contains("OnRejected", StringComparison.OrdinalIgnoreCase))
            .SelectMany(field => Callbacks(field.Value, depth - 1, seen))
            .Concat(value.GetType().GetMethods().Where(method => method.Name == "GetPartition")),
    };
}
