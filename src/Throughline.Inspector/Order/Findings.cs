using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>The wording that all rules share.</summary>
internal static class Findings
{
    /// <summary>"A runs before B. Symptom. Move one past the other."</summary>
    public static Finding Swap(this (Stage Early, Stage Late) pair, string rule, FindingSeverity severity, string symptom)
    {
        var (early, late) = pair;
        var fix = early.IsImplicit
            ? $"The host added {early.Name} there because the app does not call Use{early.Kind}(). Call it yourself, after {late.Name}."
            : $"Move {early.Name} below {late.Name}, or {late.Name} above it.";
        return new(rule, severity, $"{Place(early)} runs before {Place(late)}. {symptom} {fix}", [early.Name, late.Name]);
    }

    public static string Place(Stage stage) => stage.Source is { } source && !stage.Name.Contains('(') ? $"{stage.Name} ({source.File}:{source.Line})" : stage.Name;

    public static bool Has<T>(this Endpoint endpoint)
        where T : class => endpoint.Metadata.GetMetadata<T>() is not null;
}
