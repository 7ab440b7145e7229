using System.Text.RegularExpressions;
using Throughline.Inspector.Endpoints;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Snapshots;

/// <summary>
/// An app's stages and endpoints, as text to commit. It leaves out what a refactoring changes: line numbers,
/// the names of handlers, and where a guard is written.
/// </summary>
/// <param name="Stages">In order. A stage in a branch follows the branch's name: "Map /admin > Run".</param>
internal sealed partial record Snapshot(IReadOnlyList<string> Stages, IReadOnlyList<SnapshotEndpoint> Endpoints)
{
    public const string Header = "Throughline snapshot, format 1";
    public const string StagesHeading = "[stages]";
    public const string EndpointsHeading = "[endpoints]";
    public const string BranchSeparator = " > ";

    public static Snapshot Of(IReadOnlyList<Stage> stages, IEnumerable<EndpointRow> rows)
    {
        var stageNames = stages.Select(stage => Steady(stage.Name)).ToHashSet();
        var endpoints = StaticAssetRows.Fold(rows, isCounted: false)
            .Select(row => Describe(row, stageNames))
            .OrderBy(endpoint => endpoint.Address, StringComparer.OrdinalIgnoreCase)
            .ThenBy(endpoint => endpoint.ToString(), StringComparer.Ordinal)
            .DistinctBy(endpoint => endpoint.ToString());
        return new Snapshot([.. stages.Select(NameWithBranch)], [.. endpoints]);
    }

    /// <exception cref="FormatException">It names the line, and what is wrong there.</exception>
    public static Snapshot Parse(string text) => SnapshotReader.Read(text);

    /// <summary>The file's text. Its lines end alike on every system.</summary>
    public override string ToString() =>
        $"{Header}\n\n"
        + $"{StagesHeading}\n{string.Concat(Stages.Select(stage => $"{stage}\n"))}\n"
        + $"{EndpointsHeading}\n{string.Join('\n', Endpoints)}";

    private static string NameWithBranch(Stage stage) =>
        stage.Parent is null
            ? Steady(stage.Name)
            : NameWithBranch(stage.Parent) + BranchSeparator + Steady(stage.Name);

    private static SnapshotEndpoint Describe(EndpointRow row, HashSet<string> stageNames)
    {
        // A stage that may refuse is in the list of stages already. Here it would repeat on every endpoint.
        var filters = row.MayRefuse.Select(Steady).Where(name => !stageNames.Contains(name));
        var facts = new Dictionary<string, string?>
        {
            [Fact.Access] = row.Access,
            [Fact.Requires] = row.Requires,
            [Fact.Filters] = string.Join(", ", filters),
            [Fact.Cors] = row.Cors,
            [Fact.Antiforgery] = row.Antiforgery,
            [Fact.RateLimit] = row.RateLimit,
            [Fact.Cache] = row.Cache,
            [Fact.Timeout] = row.Timeout,
        };
        var known = facts
            .Where(fact => !string.IsNullOrWhiteSpace(fact.Value))
            .ToDictionary(fact => fact.Key, fact => Steady(fact.Value!));

        string[] methods = row.Methods.Count == 0
            ? [SnapshotEndpoint.AnyMethod]
            : [.. row.Methods.Select(method => method.ToUpperInvariant()).Order(StringComparer.Ordinal)];
        return new SnapshotEndpoint(methods, Steady(AddressOf(row)), known);
    }

    private static string AddressOf(EndpointRow row)
    {
        var hosts = row.Hosts.Count == 0 ? "" : $" on {string.Join(", ", row.Hosts.Order(StringComparer.Ordinal))}";
        var whatAnswers = row.Kind switch
        {
            EndpointKind.Files or EndpointKind.Branch or EndpointKind.Fallback => $" ({row.Kind})",
            EndpointKind.Middleware => $" ({Steady(row.Stage?.Name ?? row.Kind)})",
            _ => "",
        };
        return row.Route + hosts + whatAnswers;
    }

    /// <summary>The text on one line, without a place such as " (Program.cs:12)".</summary>
    private static string Steady(string text) => ControlCharacter().Replace(Place().Replace(text, ""), " ").Trim();

    [GeneratedRegex(@" \([^()]+\.(cs|fs|vb|razor|cshtml):\d+\)")]
    private static partial Regex Place();

    [GeneratedRegex(@"[\p{Cc}\p{Zl}\p{Zp}]")]
    private static partial Regex ControlCharacter();
}
