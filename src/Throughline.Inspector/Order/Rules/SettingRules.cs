namespace Throughline.Inspector.Order.Rules;

/// <summary>An id in the inspector's settings has to be a rule's.</summary>
internal static class SettingRules
{
    public static IEnumerable<Finding> Check(PipelineInspectorOptions options) =>
    [
        .. UnknownIds(nameof(options.Suppress), options.Suppress),
        .. UnknownIds(nameof(options.Deliberate), options.Deliberate.Keys.Select(key => key.Split('@')[0])),
    ];

    private static IEnumerable<Finding> UnknownIds(string setting, IEnumerable<string> ids)
    {
        var known = Catalog.All.Select(rule => rule.Id).Append("");
        foreach (var id in ids.Except(known, StringComparer.OrdinalIgnoreCase))
        {
            var nearest = Catalog.All.MinBy(rule =>
                Math.Min(Spelling.Distance(id, rule.Id), Spelling.Distance(id, rule.Code)))!;
            yield return Catalog.UnknownRuleId.About(
                $"Inspector:{setting} has \"{id}\", which is no rule's id. The nearest is \"{nearest.Id}\".",
                [$"{setting}:{id}"]);
        }
    }
}
