using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Access;

/// <summary>What the causes about access have in common.</summary>
internal static class AccessCause
{
    private const string Docs = "https://learn.microsoft.com/aspnet/core/security/";
    private const int MaxListed = 12;

    public static TraceCause OfAuthentication(string kind, string message, string fix) =>
        new(kind, StageKind.Authentication, message, fix) { Link = Docs + "authentication/" };

    public static TraceCause OfAuthorization(string kind, string message, string fix) =>
        new(kind, StageKind.Authorization, message, fix) { Link = Docs + "authorization/introduction" };

    /// <summary>Each value once, in quotes, or "none".</summary>
    public static string Quote(IEnumerable<string> values, string separator = ", ")
    {
        var quoted = values.Distinct().Select(value => $"\"{value}\"").ToList();
        var rest = quoted.Count > MaxListed ? $" and {quoted.Count - MaxListed} more" : "";
        return quoted.Count == 0 ? "none" : string.Join(separator, quoted.Take(MaxListed)) + rest;
    }
}
