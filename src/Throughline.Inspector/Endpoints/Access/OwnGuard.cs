using System.Reflection;
using Throughline.Inspector.Order;
using Throughline.Inspector.Order.Model;

namespace Throughline.Inspector.Endpoints.Access;

/// <summary>A stage or a filter whose own code may refuse a request.</summary>
/// <param name="DecidesAccess">Whether it refuses by who is asking, as a rate limit or a validator does not.</param>
internal sealed record OwnGuard(string Name, bool DecidesAccess)
{
    private static readonly string[] Denials = ["Unauthorized", "Forbid", "Challenge"];

    /// <summary>Reads the code. Null if it has no way to refuse.</summary>
    public static OwnGuard? In(string name, IReadOnlyList<MethodInfo> methods, CodeBehavior behavior)
    {
        var calls = methods.SelectMany(HiddenStages.CallsFrom).ToList();
        var onTheWayIn = behavior.Effects.Where(effect => effect.Timing is Timing.Before or Timing.Instead).ToList();
        var statuses = onTheWayIn
            .FindAll(effect => effect is { Kind: EffectKind.SetsStatus, Detail: null or >= 300 })
            .ConvertAll(effect => effect.Detail as int?);

        var denies = statuses.Exists(status => status is 401 or 403) || calls.Exists(IsDenial);
        var setsResult = calls.Exists(call => call.Name == "set_Result" && call.DeclaringType.IsFramework());
        var isOnlyForLoad = statuses.Count > 0 && statuses.TrueForAll(status => status is 413 or 429 or >= 500);
        var turnsAway = statuses.Count > 0 || setsResult;
        var asksWho = calls.Exists(ReadsCaller);
        var decides = denies || (turnsAway && asksWho && !isOnlyForLoad);
        return decides || turnsAway ? new OwnGuard(name, decides) : null;
    }

    /// <summary>Such as <c>Results.Forbid()</c>, or a new UnauthorizedResult or UnauthorizedAccessException.</summary>
    private static bool IsDenial(MemberInfo call)
    {
        var name = call is ConstructorInfo ? call.DeclaringType!.Name : call.Name;
        var isCandidate = call is ConstructorInfo || (call is MethodInfo && call.DeclaringType.IsFramework());
        return isCandidate && Denials.Any(denial => name.StartsWith(denial, StringComparison.Ordinal));
    }

    private static bool ReadsCaller(MemberInfo call) => (call.DeclaringType?.Name, call.Name) switch
    {
        (_, "get_User" or "get_Session" or "get_Authorization" or "AuthenticateAsync") =>
            call.DeclaringType.IsFramework(),
        (nameof(HttpRequest), "get_Cookies" or "get_Headers") => true,
        _ => false,
    };
}
