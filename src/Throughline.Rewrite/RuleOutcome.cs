namespace Throughline.Rewrite;

/// <summary>What the imported rules do with a browser's GET of an address.</summary>
/// <param name="Status">Null if they give no answer themselves.</param>
/// <param name="Address">Where a redirect leads, or else the address that goes on to the site.</param>
internal sealed record RuleOutcome(int? Status, Uri Address, List<(ImportedRule Rule, RuleEvent Event)> Events)
{
    public bool IsRedirect => Status is >= 300 and < 400;

    public ImportedRule? LastRule => Events.LastOrDefault(entry => entry.Event != RuleEvent.TimedOut).Rule;
}
