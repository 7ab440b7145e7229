using Throughline.Inspector.Stages;
using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>The session, the culture, sockets and the cookie policy exist only for the stages below them.</summary>
internal static class StateRules
{
    public static IEnumerable<Finding> Check(Lane lane)
    {
        foreach (var stage in lane.Above("Session").Where(stage => lane.Code.BeforeNext(stage).Exists(call => call.Name == "get_Session" && call.DeclaringType == typeof(HttpContext))))
        {
            yield return SessionLate(stage, lane.First("Session")!);
        }

        foreach (var stage in lane.Above("RequestLocalization"))
        {
            var calls = lane.Code.BeforeNext(stage).Where(call => call.DeclaringType == typeof(System.Globalization.CultureInfo)).Select(call => call.Name).ToList();
            if (calls.Exists(name => name is "get_CurrentCulture" or "get_CurrentUICulture") && !calls.Exists(name => name.StartsWith("set_", StringComparison.Ordinal)))
            {
                yield return (stage, lane.First("RequestLocalization")!).Swap("culture-read-before-localization", Warning, "It reads the culture, which is still the server's there.");
            }
        }

        foreach (var stage in lane.Above("WebSockets").Where(stage => lane.Code.BeforeNext(stage).Exists(call => call.DeclaringType == typeof(WebSocketManager))))
        {
            yield return (stage, lane.First("WebSockets")!).Swap("websockets-late", Error, "It looks for a socket, but no request is one there, so the handshake fails.");
        }

        foreach (var stage in lane.Above("CookiePolicy"))
        {
            if (lane.Code.BeforeNext(stage).Exists(call => call.DeclaringType == typeof(IResponseCookies)))
            {
                yield return CookiePolicyLate(stage, lane.First("CookiePolicy")!);
            }
            else if (stage.Kind == "Authentication" && lane.SignIn.IsExternal)
            {
                yield return (stage, lane.First("CookiePolicy")!).Swap("cookie-policy-late", Warning, "It answers external sign-in callbacks itself, so their cookies escape the policy.");
            }
            else if (stage is { Kind: "Authentication" or "Session", IsImplicit: false })
            {
                yield return (stage, lane.First("CookiePolicy")!).Swap("cookie-policy-late", Note, "Its cookie escapes the policy whenever a request is answered above the policy.");
            }
        }
    }

    public static Finding SessionLate(Stage user, Stage session) => (user, session).Swap("session-late", Error, "It uses the session, which does not exist there, so it throws.");

    public static Finding CookiePolicyLate(Stage setter, Stage policy) => (setter, policy).Swap("cookie-policy-late", Warning, "The cookies that it sets escape the policy.");
}
