using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>The culture and the cookie policy exist only below their stages.</summary>
internal static class StateRules
{
    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. CultureReadBeforeLocalization(pipeline),
        .. CookiePolicyLate(pipeline),
    ];

    private static IEnumerable<Finding> CultureReadBeforeLocalization(FlatPipeline pipeline) =>
        pipeline.EachBefore(StageKind.RequestLocalization)
            .Where(pair => pipeline.ModelOf(pair.Early).Actions.Contains(AppAction.ReadsCulture))
            .Where(pair => !pipeline.ModelOf(pair.Early).Actions.Contains(AppAction.SetsCulture))
            .Select(pair => pair.ToFinding(Catalog.CultureReadBeforeLocalization));

    private static IEnumerable<Finding> CookiePolicyLate(FlatPipeline pipeline)
    {
        foreach (var pair in pipeline.EachBefore(StageKind.CookiePolicy))
        {
            var stage = pair.Early;
            var setsCookies = pipeline.ModelOf(stage).Actions.Contains(AppAction.SetsCookie);
            var answersCallbacks = stage.Kind == StageKind.Authentication && pipeline.SignIn.IsExternal;
            var hasOwnCookie = stage.Kind is StageKind.Authentication or StageKind.Session;

            if (setsCookies)
            {
                yield return pair.ToFinding(Catalog.CookiePolicyLate);
            }
            else if (answersCallbacks)
            {
                yield return pair.ToFinding(
                    Catalog.CookiePolicyLate,
                    symptom: "It answers external sign-in callbacks itself, so their cookies escape the policy.");
            }
            else if (hasOwnCookie && !stage.IsImplicit)
            {
                yield return pair.ToFinding(
                    Catalog.CookiePolicyLate,
                    FindingSeverity.Note,
                    "Its cookie escapes the policy whenever a request is answered above the policy.");
            }
        }
    }
}
