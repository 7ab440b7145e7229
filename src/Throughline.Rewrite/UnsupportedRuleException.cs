namespace Throughline.Rewrite;

/// <summary>Thrown deep in a reader, and caught where it has the whole rule to leave out.</summary>
internal sealed class UnsupportedRuleException(string cause, string remedy) : Exception(cause)
{
    public ImportedRule LeaveOut(RuleSource source) => ImportedRule.LeftOut(source, Message, remedy);
}
