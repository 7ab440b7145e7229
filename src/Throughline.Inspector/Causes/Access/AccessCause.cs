using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Access;

/// <summary>What the causes about access have in common.</summary>
internal static class AccessCause
{
    private const int MaxListed = 12;

    public static TraceCause OfAuthentication(string kind, string message, string fix) =>
        new(kind, StageKind.Authentication, message, fix) { Link = DocsLinks.Authentication };

    public static TraceCause OfAuthorization(string kind, string message, string fix) =>
        new(kind, StageKind.Authorization, message, fix) { Link = DocsLinks.Authorization };

    /// <summary>Each value once, in quotes, or "none".</summary>
    public static string Quote(IEnumerable<string> values, string separator = ", ")
    {
        var quoted = values.Distinct().Select(value => $"\"{value}\"").ToList();
        var rest = quoted.Count > MaxListed ? $" and {quoted.Count - MaxListed} more" : "";
        return quoted.Count == 0 ? "none" : string.Join(separator, quoted.Take(MaxListed)) + rest;
    }
}
