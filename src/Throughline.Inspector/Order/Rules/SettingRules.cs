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
            var nearest = Catalog.All.MinBy(rule => Math.Min(Distance(id, rule.Id), Distance(id, rule.Code)))!;
            yield return Catalog.UnknownRuleId.About(
                $"Inspector:{setting} has \"{id}\", which is no rule's id. The nearest is \"{nearest.Id}\".",
                [$"{setting}:{id}"]);
        }
    }

    /// <summary>How many letters must be added, removed or changed to turn one text into the other.</summary>
    private static int Distance(string one, string other)
    {
        var previous = Enumerable.Range(0, other.Length + 1).ToList();
        foreach (var letter in one)
        {
            List<int> row = [previous[0] + 1];
            for (var i = 0; i < other.Length; i++)
            {
                var change = char.ToUpperInvariant(letter) == char.ToUpperInvariant(other[i]) ? 0 : 1;
                row.Add(Math.Min(previous[i] + change, Math.Min(previous[i + 1], row[i]) + 1));
            }

            previous = row;
        }

        return previous[^1];
    }
}
