namespace Throughline.Rewrite;

/// <summary>The text of <see cref="RuleFiles.WriteReport"/>.</summary>
internal static class RuleReport
{
    public static string Describe(RuleEvent happened) => happened switch
    {
        RuleEvent.TimedOut => "passed over, because it took too long",
        RuleEvent.TimedOutAndRefused => "refused the request, because it took too long",
        RuleEvent.MatchedOtherSpelling => "refuses another spelling of this address",
        RuleEvent.WouldLoop => "passed over, because it would loop",
        _ => "matched",
    };

    public static void WriteRules(TextWriter output, ImportedRule[] rules, ILookup<RuleSource, string> warnings)
    {
        foreach (var file in rules.GroupBy(rule => rule.Source.File))
        {
            output.WriteLine(file.Key);
            foreach (var rule in file.OrderBy(rule => rule.Source.Line))
            {
                var state = rule.Rule is null ? "left out" : "in force";
                output.WriteLine($"  line {rule.Source.Line}: {state}: {rule.Source.Text}");
                if (rule.Rule is null)
                {
                    output.WriteLine($"      {rule.Cause} {rule.Remedy}");
                }

                foreach (var warning in warnings[rule.Source])
                {
                    output.WriteLine($"      Warning: {warning}");
                }
            }
        }

        var leftOut = rules.Count(rule => rule.Rule is null);
        output.WriteLine($"{rules.Length - leftOut} in force, {leftOut} left out.");
    }

    public static void WriteOutcome(TextWriter output, Uri address, RuleOutcome outcome)
    {
        output.WriteLine();
        output.WriteLine(address.AbsoluteUri);
        foreach (var (rule, happened) in outcome.Events)
        {
            var source = rule.Source;
            output.WriteLine($"  {Path.GetFileName(source.File)}:{source.Line} {Describe(happened)}: {source.Text}");
        }

        output.WriteLine("  => " + outcome switch
        {
            { IsRedirect: true } => $"{outcome.Status} {outcome.Address.AbsoluteUri}",
            { Status: not null } => $"{outcome.Status}",
            _ when outcome.Address != address => $"rewritten to {outcome.Address.PathAndQuery}",
            _ => "goes on to the site unchanged",
        });
    }
}
