using System.Globalization;
using System.Reflection;

namespace Throughline.Inspector.Order.Rules;

/// <summary>The session, the culture, sockets and the cookie policy exist only below their stages.</summary>
internal static class StateRules
{
    private const string CookiePolicyRule = "cookie-policy-late";

    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. SessionLate(pipeline),
        .. CultureReadBeforeLocalization(pipeline),
        .. WebSocketsLate(pipeline),
        .. CookiePolicyLate(pipeline),
    ];

    /// <summary>Start-up and a trace can both find this fault.</summary>
    public static Finding SessionLateFinding(StagePair pair) => pair.ToFinding(
        "session-late",
        FindingSeverity.Error,
        "It uses the session, which does not exist there, so it throws.");

    /// <summary>Start-up and a trace can both find this fault.</summary>
    public static Finding CookiePolicyLateFinding(StagePair pair) => pair.ToFinding(
        CookiePolicyRule,
        FindingSeverity.Warning,
        "The cookies that it sets escape the policy.");

    private static IEnumerable<Finding> SessionLate(FlatPipeline pipeline)
    {
        foreach (var pair in pipeline.EachBefore(StageKind.Session))
        {
            if (pipeline.Code.CallsBeforeNext(pair.Early).Exists(UsesSession))
            {
                yield return SessionLateFinding(pair);
            }
        }
    }

    private static bool UsesSession(MemberInfo call) =>
        call.DeclaringType == typeof(HttpContext) && call.Name == "get_Session";

    private static IEnumerable<Finding> CultureReadBeforeLocalization(FlatPipeline pipeline)
    {
        foreach (var pair in pipeline.EachBefore(StageKind.RequestLocalization))
        {
            var calls = pipeline.Code.CallsBeforeNext(pair.Early);
            if (calls.Exists(ReadsCulture) && !calls.Exists(SetsCulture))
            {
                yield return pair.ToFinding(
                    "culture-read-before-localization",
                    FindingSeverity.Warning,
                    "It reads the culture, which is still the server's there.");
            }
        }
    }

    private static bool ReadsCulture(MemberInfo call) =>
        call.DeclaringType == typeof(CultureInfo)
        && call.Name is "get_CurrentCulture" or "get_CurrentUICulture";

    private static bool SetsCulture(MemberInfo call) =>
        call.DeclaringType == typeof(CultureInfo) && call.Name.StartsWith("set_", StringComparison.Ordinal);

    private static IEnumerable<Finding> WebSocketsLate(FlatPipeline pipeline)
    {
        foreach (var pair in pipeline.EachBefore(StageKind.WebSockets))
        {
            var calls = pipeline.Code.CallsBeforeNext(pair.Early);
            var looksForSocket = calls.Exists(call => call.DeclaringType == typeof(WebSocketManager));
            if (looksForSocket)
            {
                yield return pair.ToFinding(
                    "websockets-late",
                    FindingSeverity.Error,
                    "It looks for a socket, but no request is one there, so the handshake fails.");
            }
        }
    }

    private static IEnumerable<Finding> CookiePolicyLate(FlatPipeline pipeline)
    {
        foreach (var pair in pipeline.EachBefore(StageKind.CookiePolicy))
        {
            var stage = pair.Early;
            var calls = pipeline.Code.CallsBeforeNext(stage);
            var setsCookies = calls.Exists(call => call.DeclaringType == typeof(IResponseCookies));
            var answersCallbacks = stage.Kind == StageKind.Authentication && pipeline.SignIn.IsExternal;
            var hasOwnCookie = stage.Kind is StageKind.Authentication or StageKind.Session;

            if (setsCookies)
            {
                yield return CookiePolicyLateFinding(pair);
            }
            else if (answersCallbacks)
            {
                yield return pair.ToFinding(
                    CookiePolicyRule,
                    FindingSeverity.Warning,
                    "It answers external sign-in callbacks itself, so their cookies escape the policy.");
            }
            else if (hasOwnCookie && !stage.IsImplicit)
            {
                yield return pair.ToFinding(
                    CookiePolicyRule,
                    FindingSeverity.Note,
                    "Its cookie escapes the policy whenever a request is answered above the policy.");
            }
        }
    }
}
