using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite;

/// <summary>Where a rule is written, and one line that names it: its own text, or its name and pattern.</summary>
internal sealed record RuleSource(string File, int Line, string Text)
{
    public override string ToString() => $"{File}:{Line}";
}

/// <summary>
/// One rule of a file. A reader returns one for each, in the order in which they run, made with
/// <see cref="InForce"/> or <see cref="LeftOut"/>. For a file that is not well formed it throws a
/// <see cref="FormatException"/> that gives the line.
/// </summary>
/// <remarks>
/// A reader's <see cref="IRule"/> only redirects or refuses (EndResponse), or changes the path and query
/// (SkipRemainingRules to be the file's last). Warnings, traces, loops, fallbacks, redirects to other hosts and
/// patterns that time out are dealt with for it, in the same way for every kind of file.
/// </remarks>
internal sealed partial record ImportedRule(RuleSource Source)
{
    /// <summary>Null if the rule is left out.</summary>
    public IRule? Rule { get; private init; }

    public string? Cause { get; private init; }

    public string? Remedy { get; private init; }

    /// <summary>The other hosts that it may redirect to. See <see cref="HostsIn"/>.</summary>
    public IReadOnlyList<string> NamedHosts { get; init; } = [];

    /// <summary>The rule is not tried on a path that does not start with this, such as "/old/", in any case.</summary>
    public string PathPrefix { get; init; } = "";

    /// <summary>Whether it refuses requests, or is chained to a rule that does. See <see cref="Refusals"/>.</summary>
    public bool Refuses { get; init; }

    /// <summary>What its owner should know, although it is in force. Whole sentences.</summary>
    public string? Warning { get; init; }

    public static ImportedRule InForce(RuleSource source, IRule rule) => new(source) { Rule = rule };

    /// <summary>The cause and the remedy are each a whole sentence.</summary>
    public static ImportedRule LeftOut(RuleSource source, string cause, string remedy) =>
        new(source) { Cause = cause, Remedy = remedy };

    /// <summary>The hosts that are written out in a rule's target, or in the values of a map.</summary>
    public static string[] HostsIn(string text) => [.. Host().Matches(text).Select(match => match.Groups[1].Value)];

    [GeneratedRegex("//([A-Za-z0-9.-]+)")]
    private static partial Regex Host();
}
