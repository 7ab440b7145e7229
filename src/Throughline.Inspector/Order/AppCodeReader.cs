using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Emit;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>
/// Reads, without running it, what the app's own middleware and callbacks ask of a request. In compiled
/// code a property is a pair of methods: reading <c>User</c> calls <c>get_User</c>, and assigning it calls
/// <c>set_User</c>.
/// </summary>
internal sealed class AppCodeReader(Assembly? app)
{
    private readonly ConcurrentDictionary<Assembly, bool> _hasSymbols = new();

    /// <summary>
    /// What a stage calls before it first calls "next". After that the stages below have run, so reading
    /// their results is fine. Empty if the code is a library's, or hands "next" to someone else.
    /// </summary>
    public List<MemberInfo> CallsBeforeNext(Stage stage)
    {
        if (stage.Code is null || !IsOwn(stage.Code))
        {
            return [];
        }

        // A Run has no "next", so all of it counts.
        var calls = CallsIn(stage.Code).ToList();
        var countBeforeNext = stage.Kind == StageKind.Run ? calls.Count : calls.FindIndex(IsCallToNext);
        if (countBeforeNext < 0)
        {
            return [];
        }

        return [.. calls.Take(countBeforeNext).SelectMany(call => WithCallees(call, depth: 2))];
    }

    /// <summary>What an endpoint's handler calls, if it is the app's own.</summary>
    public IEnumerable<MemberInfo> CallsOf(MethodInfo handler) => WithCallees(handler, depth: 3);

    /// <summary>Whether any callback in an options object calls one of these members.</summary>
    public bool CallbacksUse(object options, params string[] members) =>
        CallbackFinder.FindIn(options)
            .SelectMany(callback => WithCallees(callback, depth: 3))
            .Any(call => members.Contains(call.Name));

    public static bool IsCallToNext(MemberInfo call)
    {
        // The two overloads of app.Use give "next" these two types.
        var type = call.DeclaringType;
        var isOnNext = type == typeof(RequestDelegate) || type == typeof(Func<Task>);
        return isOnNext && call.Name == "Invoke";
    }

    private bool IsOwn(MethodInfo method)
    {
        var assembly = method.Module.Assembly;
        return assembly == app || _hasSymbols.GetOrAdd(assembly, HasSymbolsBesideIt);
    }

    // A project of the same solution has them. A package rarely does.
    private static bool HasSymbolsBesideIt(Assembly assembly) =>
        assembly.Location != "" && File.Exists(Path.ChangeExtension(assembly.Location, ".pdb"));

    // Ldftn names a lambda, and Ldtoken a type. Neither calls it.
    private static IEnumerable<MemberInfo> CallsIn(MethodBase method) =>
        IlReader.Read(IlReader.BodyOf(method))
            .Where(instruction => instruction.Code != OpCodes.Ldftn && instruction.Code != OpCodes.Ldtoken)
            .Select(instruction => instruction.Member);

    /// <summary>The call and, if it goes to the app's own code, what that calls in turn.</summary>
    private IEnumerable<MemberInfo> WithCallees(MemberInfo call, int depth)
    {
        if (depth > 0 && call is MethodInfo method && IsOwn(method))
        {
            return CallsIn(method).SelectMany(callee => WithCallees(callee, depth - 1)).Prepend(call);
        }

        return [call];
    }
}
