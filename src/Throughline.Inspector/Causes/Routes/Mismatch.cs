namespace Throughline.Inspector.Causes.Routes;

/// <summary>Why one route did not take a request.</summary>
/// <param name="Reason">Words that can follow "came close, but".</param>
internal sealed record Mismatch(string Kind, string Reason, string Fix);
