using System.Reflection;
using System.Reflection.Emit;
using Microsoft.AspNetCore.Diagnostics;
using Throughline.Inspector.Source;

namespace Throughline.Inspector.Order.Model;

/// <summary>Reads how the stock exception handlers are set up. When in doubt, each answer is no.</summary>
internal static class ExceptionHandlerCode
{
    /// <summary>Whether every return in an IExceptionHandler's TryHandleAsync is "return true".</summary>
    public static bool HandlesEverything(Type handler)
    {
        var method = handler.GetInterfaceMap(typeof(IExceptionHandler)).TargetMethods[0];
        var graph = new MethodGraph(method);
        var steps = graph.Operations.ToList();
        var results = graph switch
        {
            { IsRuntimeAsync: true } => ResultsOfRuntimeAsyncMethod(steps),
            { IsAsync: true } => ResultsOfAsyncMethod(steps),
            _ => ResultsOfPlainMethod(steps),
        };

        // A jump to the step brings a value from elsewhere, as in "return isKnown || …".
        var afterTrue = steps.Where(step => step.Code == OpCodes.Ldc_I4_1).Select(step => step.End).ToHashSet();
        return results.Count > 0
            && results.TrueForAll(result => afterTrue.Contains(result.Offset) && !graph.IsJumpedTo(result.Offset));
    }

    /// <summary>Whether the call to UseDeveloperExceptionPage follows a call to IsDevelopment.</summary>
    /// <returns>True also if the call is not in this method, where that cannot be told.</returns>
    public static bool AddsDeveloperPageOnCondition(MethodBase? pipeline)
    {
        if (pipeline is null)
        {
            return true;
        }

        var names = IlReader.Read(IlReader.BodyOf(pipeline)).Select(call => call.Member.Name).ToList();
        var position = names.IndexOf("UseDeveloperExceptionPage");
        return position < 0 || names.Take(position).Contains("IsDevelopment");
    }

    /// <summary>The steps that make a ValueTask. Empty if one may be made some other way.</summary>
    private static List<Operation> ResultsOfPlainMethod(List<Operation> steps)
    {
        var makers = steps.FindAll(MakesResult);
        var returnsDefault = steps.Exists(step => step.Code == OpCodes.Initobj);
        var asksAnother = makers.Exists(step => step.Operand is MethodInfo { Name: not "FromResult" });
        return returnsDefault || asksAnother ? [] : makers;
    }

    private static bool MakesResult(Operation step) => step.Operand switch
    {
        MethodInfo method => method.ReturnType == typeof(ValueTask<bool>),
        ConstructorInfo constructor => constructor.DeclaringType == typeof(ValueTask<bool>),
        _ => false,
    };

    /// <summary>With runtime-async, a method returns the value itself, or a variable that holds it.</summary>
    private static List<Operation> ResultsOfRuntimeAsyncMethod(List<Operation> steps) =>
    [
        .. steps.Zip(steps.Skip(1))
            .Where(pair => pair.Second.Code == OpCodes.Ret)
            .SelectMany(pair => StoresFor(pair.First, steps).DefaultIfEmpty(pair.Second)),
    ];

    /// <summary>An async method keeps its result in one variable, and hands that to SetResult at the end.</summary>
    private static List<Operation> ResultsOfAsyncMethod(List<Operation> steps)
    {
        var setResult = steps.FindLastIndex(step => step.Operand is MethodInfo { Name: "SetResult" });
        if (setResult < 1)
        {
            return [];
        }

        return StoresFor(steps[setResult - 1], steps);
    }

    /// <summary>"ldloc.1" loads the variable that "stloc.1" stores. Empty if the step loads no variable.</summary>
    private static List<Operation> StoresFor(Operation load, List<Operation> steps)
    {
        var store = load.Code.Name!.Replace("ldloc", "stloc", StringComparison.Ordinal);
        return store == load.Code.Name
            ? []
            : steps.FindAll(step => step.Code.Name == store && Equals(step.Operand, load.Operand));
    }
}
