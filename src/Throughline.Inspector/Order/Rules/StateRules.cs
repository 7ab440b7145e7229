using Microsoft.AspNetCore.Authentication;
using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>Session and cookie policy exist only for the stages below them.</summary>
internal static class StateRules
{
    public static IEnumerable<Finding> Check(Lane lane)
    {
        foreach (var stage in lane.Above("Session").Where(stage => lane.Code.BeforeNext(stage).Exists(call => call.Name == "get_Session" && call.DeclaringType == typeof(HttpContext))))
        {
            yield return (stage, lane.First("Session")!).Swap("session-late", Error, "It uses the session, which does not exist there, so it throws.");
        }

        foreach (var stage in lane.Above("CookiePolicy"))
        {
            if (lane.Code.BeforeNext(stage).Exists(call => call.DeclaringType == typeof(IResponseCookies)))
            {
                yield return (stage, lane.First("CookiePolicy")!).Swap("cookie-policy-late", Warning, "The cookies that it sets escape the policy.");
            }
            else if (stage.Kind == "Authentication" && lane.Services.GetRequiredService<IAuthenticationSchemeProvider>().GetRequestHandlerSchemesAsync().GetAwaiter().GetResult().Any())
            {
                yield return (stage, lane.First("CookiePolicy")!).Swap("cookie-policy-late", Warning, "It answers external sign-in callbacks itself, so their cookies escape the policy.");
            }
            else if (stage is { Kind: "Authentication" or "Session", IsImplicit: false })
            {
                yield return (stage, lane.First("CookiePolicy")!).Swap("cookie-policy-late", Note, "Its cookie escapes the policy whenever a request is answered above the policy.");
            }
        }
    }
}
