namespace Throughline.Inspector.Order;

/// <summary>All that is said of one rule. Its findings and its row in docs/order.md are made from this.</summary>
internal sealed record Rule(string Code, string Id, FindingSeverity Severity, string Symptom)
{
    /// <summary>A rule that two stages should swap. In the symptom, "it" means the early one.</summary>
    public Rule(
        string code, string id, FindingSeverity severity, (string Early, string Late) pair, string symptom,
        string? when = null, string? varies = null)
        : this(code, id, severity, symptom, Swap(pair.Early, pair.Late), when, varies) => Pair = pair;

    public Rule(
        string code, string id, FindingSeverity severity, string symptom, string fix,
        string? when = null, string? varies = null)
        : this(code, id, severity, symptom) => (Fix, When, Varies) = (fix, when, varies);

    public string Fix { get; } = "";

    /// <summary>The wrong order: each is a <see cref="Stages.StageKind"/>, or words for several kinds.</summary>
    public (string Early, string Late)? Pair { get; }

    /// <summary>What must be true for the rule to report, besides the order.</summary>
    public string? When { get; }

    /// <summary>The other severities that it may have, and when.</summary>
    public string? Varies { get; }

    /// <summary>The id of the lab's experiment that proves it. Null if no order of stages can show it.</summary>
    public string? Experiment { get; init; } = Id;

    public static string Swap(string early, string late) => $"Move {early} below {late}, or {late} above it.";

    /// <summary>A finding that gives the cause, then the rule's symptom and fix.</summary>
    public Finding About(string cause, IReadOnlyList<string> stages, FindingSeverity? severity = null) =>
        ToFinding($"{cause} {Symptom}", stages, severity);

    /// <summary>A finding whose message has a more exact symptom in it.</summary>
    public Finding ToFinding(
        string message, IReadOnlyList<string> stages, FindingSeverity? severity = null, string? fix = null) =>
        new(Id, Code, severity ?? Severity, message, stages, fix ?? Fix);
}
