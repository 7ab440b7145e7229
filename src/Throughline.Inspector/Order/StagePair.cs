using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>Two stages, in the order that a request meets them.</summary>
internal sealed record StagePair(Stage Early, Stage Late)
{
    /// <summary>Reports that the two should swap: "A runs before B. Symptom. Move A below B."</summary>
    /// <param name="symptom">What goes wrong, if that is known more exactly than the rule says.</param>
    public Finding ToFinding(Rule rule, FindingSeverity? severity = null, string? symptom = null)
    {
        var fix = Rule.Swap(Early.Name, Late.Name);
        if (Early.IsImplicit)
        {
            fix = $"The host added {Early.Name} there because the app does not call Use{Early.Kind}(). "
                + $"Call it yourself, after {Late.Name}.";
        }

        var message = $"{Early.NameAndLine()} runs before {Late.NameAndLine()}. {symptom ?? rule.Symptom}";
        return rule.ToFinding(message, [Early.Name, Late.Name], severity, fix).At(Early.Source ?? Late.Source);
    }
}
