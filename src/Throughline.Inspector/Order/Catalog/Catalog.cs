namespace Throughline.Inspector.Order;

/// <summary>Every rule is a public field of this class, in any of its files. A code is never reused.</summary>
internal static partial class Catalog
{
    public static readonly Rule UnknownRuleId = new(
        "TL0055", "unknown-rule-id", FindingSeverity.Warning, "The setting does nothing.",
        fix: "Correct the id, or remove it.",
        when: "`Suppress` or `Deliberate` has an id that no rule has")
    {
        Experiment = null,
    };

    public static IEnumerable<Rule> All =>
        typeof(Catalog).GetFields().Select(each => each.GetValue(null)).OfType<Rule>().OrderBy(rule => rule.Code);
}
