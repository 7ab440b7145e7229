using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.ExceptionServices;
using Microsoft.AspNetCore.Diagnostics;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Source;

namespace Throughline.Inspector.Order;

/// <summary>Reads what compiled code does with an exception. When in doubt, each answer is no.</summary>
internal static class HandlerCode
{
    /// <summary>Whether middleware calls next inside a try, catches Exception, and never throws it on.</summary>
    public static bool SwallowsExceptions(MethodInfo middleware)
    {
        // Without await, a try sees only what is thrown before next returns its task.
        if (IlReader.BodyOf(middleware) == middleware)
        {
            return false;
        }

        var graph = new MethodGraph(middleware);
        var steps = StepsOf(graph);
        var callsToNext = steps.FindAll(step => step.Operand is MethodInfo call && AppCodeReader.IsCallToNext(call));
        var catches = graph.Handlers.FindAll(CatchesAnything);
        return callsToNext.Count > 0
            && !steps.Exists(Throws)
            && callsToNext.TrueForAll(call => catches.Exists(clause => MethodGraph.Protects(clause, call.Offset)));
    }

    /// <summary>Whether every return in an IExceptionHandler's TryHandleAsync is "return true".</summary>
    public static bool HandlesEverything(Type handler)
    {
        var method = handler.GetInterfaceMap(typeof(IExceptionHandler)).TargetMethods[0];
        var graph = new MethodGraph(method);
        var isAsync = IlReader.BodyOf(method) != method;

        var steps = StepsOf(graph);
        var results = isAsync ? ResultsOfAsyncMethod(steps) : ResultsOfPlainMethod(steps);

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

    private static bool CatchesAnything(ExceptionHandlingClause clause) =>
        clause.Flags == ExceptionHandlingClauseOptions.Clause
        && (clause.CatchType == typeof(Exception) || clause.CatchType == typeof(object));

    private static bool Throws(Operation step) =>
        step.Code.FlowControl == FlowControl.Throw
        || (step.Operand as MethodBase)?.DeclaringType == typeof(ExceptionDispatchInfo);

    private static List<Operation> StepsOf(MethodGraph graph)
    {
        List<Operation> steps = [];
        for (var step = graph.At(0); step is not null; step = graph.At(step.End))
        {
            steps.Add(step);
        }

        return steps;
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

    /// <summary>An async method keeps its result in one variable, and hands that to SetResult at the end.</summary>
    private static List<Operation> ResultsOfAsyncMethod(List<Operation> steps)
    {
        var setResult = steps.FindLastIndex(step => step.Operand is MethodInfo { Name: "SetResult" });
        if (setResult < 1)
        {
            return [];
        }

        // "ldloc.1" loads the variable that "stloc.1" stores.
        var store = steps[setResult - 1].Code.Name!.Replace("ldloc", "stloc", StringComparison.Ordinal);
        return steps.FindAll(step => step.Code.Name == store);
    }
}
