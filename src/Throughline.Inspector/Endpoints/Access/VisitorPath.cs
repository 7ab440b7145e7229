using System.Reflection;
using System.Reflection.Emit;
using System.Security.Claims;
using Throughline.Inspector.Order;
using Throughline.Inspector.Source;

namespace Throughline.Inspector.Endpoints.Access;

/// <summary>Follows a stage's code as it runs for a visitor, who has no name, no role and no claim.</summary>
internal static class VisitorPath
{
    /// <summary>True for a stage that refuses only users, such as those who are suspended.</summary>
    public static bool MeetsNoRefusal(MethodInfo code)
    {
        var graph = new MethodGraph(code);
        var answers = graph.Operations
            .Where(operation => operation.Operand is MethodInfo call && IsNoForVisitor(call))
            .ToDictionary(operation => operation.Offset, _ => false);
        return answers.Count > 0
            && !new KnownConditions(graph, answers).Follow().Any(step => MayRefuse(step.Operation));
    }

    // A helper such as user.Id() reads a claim, and gives null if there is none.
    private static bool IsNoForVisitor(MethodInfo call) =>
        call.Name == "get_IsAuthenticated"
        || (call.DeclaringType == typeof(ClaimsPrincipal) && call.Name is "IsInRole" or "HasClaim" or "FindFirst")
        || (call.ReturnType == typeof(string)
            && call.GetParameters().FirstOrDefault()?.ParameterType == typeof(ClaimsPrincipal));

    private static bool MayRefuse(Operation operation) =>
        operation.Code == OpCodes.Throw
        || (operation.Operand is MethodBase call && HiddenStages.CallsFrom(call).Prepend(call).Any(MayAnswer));

    private static bool MayAnswer(MemberInfo call) =>
        call.Name is "set_StatusCode" or "Redirect" or "ChallengeAsync" or "ForbidAsync" or "ExecuteAsync" or "Abort"
        || (call is ConstructorInfo && call.DeclaringType!.IsAssignableTo(typeof(Exception)))
        || (call is MethodInfo { IsAbstract: true } unread
            && unread.GetParameters().Any(parameter => parameter.ParameterType == typeof(HttpContext)));
}
