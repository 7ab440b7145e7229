using System.Net;
using System.Reflection;
using System.Reflection.Emit;
using Microsoft.Net.Http.Headers;
using Throughline.Inspector.Source;

namespace Throughline.Inspector.Order.Model;

/// <summary>
/// Reads one stage's compiled code without running it, and follows its calls into helpers, callbacks and
/// services. It stops at .NET and ASP.NET Core, whose calls <see cref="FrameworkCalls"/> knows.
/// </summary>
/// <param name="isOwn">Whether a method is the app's own.</param>
internal sealed class CodeWalker(MethodInfo entry, ReachedObjects reached, Predicate<MethodBase> isOwn)
{
    private const int MaxDepthOfActions = 3;
    private const int MaxDepth = 10;
    private const int MaxInstructions = 40_000;

    /// <summary>A method this short is read at each call, because a getter loads the next callback.</summary>
    private const int GetterLength = 12;

    private static readonly string[] PlatformPrefixes = ["System.", "Microsoft.AspNetCore", "Microsoft.Extensions."];
    private static readonly string[] SettingsSuffixes = ["Options", "Settings", "Configuration", "Config"];

    private static readonly Effect HandsOver = new(EffectKind.Does, AppAction.HandsOver);

    private readonly FrameworkCalls _vocabulary = new();
    private readonly Dictionary<MethodBase, CodeBehavior> _known = [];
    private int _instructionsLeft = MaxInstructions;
    private int _depth;

    /// <summary>Whether the setting that was loaded last is on. Null after anything but a setting.</summary>
    private bool? _setting;

    public bool SkipsLibraries { get; init; }

    public CodeBehavior Walk() => Walk(entry);

    private CodeBehavior Walk(MethodBase method)
    {
        if (_known.TryGetValue(method, out var known))
        {
            return known;
        }

        var isSkipped = IsPlatform(method.DeclaringType) || (SkipsLibraries && !isOwn(method));
        if (_depth == MaxDepth || _instructionsLeft <= 0 || isSkipped)
        {
            return CodeBehavior.None;
        }

        // A method that calls itself finds this entry, and goes no deeper.
        _known[method] = CodeBehavior.None;
        var graph = new MethodGraph(method);
        _instructionsLeft -= graph.Count;

        _depth++;
        var sites = ReadInstructions(graph);
        var behavior = CodeBehavior.Of(graph, sites);
        _depth--;

        // A helper's tests may be reached only for some paths, which its caller has picked.
        var decides = _depth == 0 || behavior.CallsNext;
        if (decides && PathTests.In(graph, sites, TextLoadedBy) is { } tests)
        {
            behavior.Effects.Add(new Effect(EffectKind.TestsPath, tests));
        }

        if (_depth > MaxDepthOfActions || !isOwn(method))
        {
            behavior.Effects.RemoveWhere(effect => effect.Kind == EffectKind.Does);
        }

        // A number that a method returns may be a status, which each of its callers has to hear.
        var returned = (method as MethodInfo)?.ReturnType;
        var returnsNumber = returned == typeof(int) || returned == typeof(HttpStatusCode);
        _known[method] = behavior;
        if (graph.Count <= GetterLength || returnsNumber)
        {
            _known.Remove(method);
        }

        return behavior;
    }

    /// <summary>Reads the instructions that can run with the stage's settings, in written order.</summary>
    private Dictionary<int, CodeBehavior> ReadInstructions(MethodGraph graph)
    {
        Dictionary<int, CodeBehavior> sites = [];
        SortedSet<int> waiting = [0];
        while (waiting.Count > 0)
        {
            var offset = waiting.Min;
            waiting.Remove(offset);
            if (sites.ContainsKey(offset) || graph.At(offset) is not { } operation)
            {
                continue;
            }

            var ruledOut = BranchNotTaken(operation);
            var endsGetter = operation.Code == OpCodes.Ret && graph.Count <= 3;
            if (!endsGetter && !graph.PassesValueOn(operation))
            {
                _setting = null;
            }

            sites[offset] = Read(operation, graph);
            waiting.UnionWith(graph.Successors(operation).Where(successor => successor != ruledOut));

            // Where two paths meet, the value may have come by the other one.
            if (graph.IsJumpedTo(operation.End))
            {
                _setting = null;
            }
        }

        return sites;
    }

    private string? TextLoadedBy(Operation operation)
    {
        var holdsText = operation.Operand is FieldInfo { IsStatic: false } field
            && !field.DeclaringType!.ContainsGenericParameters
            && (field.FieldType == typeof(string) || field.FieldType == typeof(PathString));
        return holdsText && reached.Load((FieldInfo)operation.Operand!) is [{ } value]
            ? value.ToString()
            : operation.Operand as string;
    }

    private int? BranchNotTaken(Operation operation)
    {
        var jumpsIfOn = operation.Code == OpCodes.Brtrue || operation.Code == OpCodes.Brtrue_S;
        var jumpsIfOff = operation.Code == OpCodes.Brfalse || operation.Code == OpCodes.Brfalse_S;
        if (_setting is null || !(jumpsIfOn || jumpsIfOff) || operation.Jumps[0] == operation.End)
        {
            return null;
        }

        return _setting == jumpsIfOn ? operation.End : operation.Jumps[0];
    }

    private CodeBehavior Read(Operation operation, MethodGraph graph)
    {
        switch (operation.Operand)
        {
            case int number when !graph.IsCompared(operation):
                _vocabulary.HearNumber(number);
                return CodeBehavior.None;
            case "Access-Control-Allow-Origin" or FieldInfo { Name: nameof(HeaderNames.AccessControlAllowOrigin) }:
                return new CodeBehavior([new Effect(EffectKind.Does, AppAction.AllowsOrigin)]);
            case null when operation.Code.FlowControl == FlowControl.Throw:
                return new CodeBehavior([HandsOver]);
            case string text:
                return new CodeBehavior(FrameworkCalls.HeaderNamedBy(text));
            case FieldInfo field when operation.Code == OpCodes.Ldfld || operation.Code == OpCodes.Ldsfld:
                return ReadField(field);
            case MethodBase lambda when operation.Code == OpCodes.Ldftn:
                return ReadLambda(lambda, graph.ReceiverOfLambda(operation));
            case MethodBase call when operation.Code.FlowControl == FlowControl.Call:
                return ReadCall(call, isVirtual: operation.Code == OpCodes.Callvirt);
            default:
                return CodeBehavior.None;
        }
    }

    private CodeBehavior ReadField(FieldInfo field)
    {
        // Reading a static field runs its class's initializer, so only the stage's own callbacks are read.
        var isOwnCallback = field.DeclaringType == entry.DeclaringType
            && field.FieldType.IsSubclassOf(typeof(Delegate));
        if (field.DeclaringType!.ContainsGenericParameters || (field.IsStatic && !isOwnCallback))
        {
            return new CodeBehavior(FrameworkCalls.HeaderNamedBy(field.Name));
        }

        var values = reached.Load(field);
        foreach (var value in values.Where(value => value is int or HttpStatusCode))
        {
            _vocabulary.HearNumber((int)value!);
        }

        var isSetting = field.IsInitOnly || SettingsSuffixes.Any(field.DeclaringType.Name.EndsWith);
        var isSwitch = field.FieldType == typeof(bool) || !field.FieldType.IsValueType;
        if (isSetting && isSwitch && values.Count == 1)
        {
            _setting = values[0] is not (null or false);
        }

        return new CodeBehavior(values.SelectMany(ReachedObjects.TextsIn).SelectMany(FrameworkCalls.HeaderNamedBy));
    }

    /// <param name="receiver">The method that the lambda is passed to.</param>
    private CodeBehavior ReadLambda(MethodBase lambda, MethodBase? receiver)
    {
        var behavior = Walk(lambda);
        _setting = null;
        if (receiver?.Name == nameof(HttpResponse.OnStarting))
        {
            return behavior.AtStart();
        }

        // Any other lambda may be kept for later, when what it reads is known.
        var runsAtOnce = receiver?.DeclaringType?.Namespace is "System.Linq" or "System.Collections.Generic";
        return runsAtOnce || behavior.CallsNext ? behavior : CodeBehavior.None;
    }

    private CodeBehavior ReadCall(MethodBase call, bool isVirtual)
    {
        var type = call.DeclaringType!;
        if (call.Name == "Invoke" && type.IsSubclassOf(typeof(Delegate)))
        {
            var invoked = ReadInvocation(type);
            var mayAnswer = !invoked.CallsNext && FrameworkCalls.MayEndRequest(call);
            return mayAnswer ? new CodeBehavior(invoked.Effects.Append(HandsOver)) : invoked;
        }

        if (call.Name == nameof(HttpResponse.OnStarting) && type.IsFramework())
        {
            return WalkCallbacks(reached.TakeCallbacks(call.GetParameters()[0].ParameterType)).AtStart();
        }

        NoteWhatItReturns(call);
        var meaning = new CodeBehavior(_vocabulary.Hear(call));
        if (FrameworkCalls.ActionOf(call) is { } action)
        {
            meaning.Effects.Add(new Effect(EffectKind.Does, action));
        }

        var isOutOfSight = IsPlatform(type) || call.IsAbstract || !isOwn(call);
        if (isOutOfSight && FrameworkCalls.MayEndRequest(call))
        {
            meaning.Effects.Add(HandsOver);
        }

        if (IsPlatform(type))
        {
            return meaning;
        }

        List<MethodBase> targets = isVirtual && call is MethodInfo { IsVirtual: true } method
            ? [.. reached.Implementations(method)]
            : [call];
        var behavior = CodeBehavior.Either([meaning, .. targets.Select(Walk)]);
        if (targets.Count != 1)
        {
            _setting = null;
        }

        return behavior;
    }

    private void NoteWhatItReturns(MethodBase call)
    {
        var type = call.DeclaringType!;
        if (call.IsConstructor && !type.IsAbstract && !IsPlatform(type))
        {
            reached.AddCreated(type);
        }
        else if (type.ContainsGenericParameters || !type.IsGenericType)
        {
            return;
        }
        else if (type.Name.StartsWith("IOptions", StringComparison.Ordinal)
            && call.Name is "get_Value" or "get_CurrentValue")
        {
            reached.AddOptions(type.GenericTypeArguments[0]);
        }
        else if (call.Name == "get_Current")
        {
            reached.AddEnumerated(type.GenericTypeArguments[0]);
        }
    }

    private CodeBehavior ReadInvocation(Type delegateType)
    {
        var callbacks = reached.TakeCallbacks(delegateType)
            .FindAll(callback => callback.Target is not IProbe && !IsPlatform(callback.Method.DeclaringType));

        // One overload of app.Use gives "next" a type of its own.
        var mayBeNext = delegateType == typeof(RequestDelegate)
            || (delegateType == typeof(Func<Task>) && entry.GetParameters().Any(p => p.ParameterType == delegateType));
        return mayBeNext && callbacks.Count == 0 ? new CodeBehavior([], callsNext: true) : WalkCallbacks(callbacks);
    }

    private CodeBehavior WalkCallbacks(List<Delegate> callbacks)
    {
        callbacks.ForEach(callback => reached.Add(callback.Target));
        var behavior = CodeBehavior.Either([.. callbacks.Select(callback => Walk(callback.Method))]);
        _setting = null;
        return behavior;
    }

    // A package may have a name like the platform's, so the stage's own assembly is always read.
    private bool IsPlatform(Type? type)
    {
        if (type is null)
        {
            return true;
        }

        var name = type.Assembly.FullName ?? "";
        return type.Assembly != entry.Module.Assembly
            && PlatformPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));
    }
}
