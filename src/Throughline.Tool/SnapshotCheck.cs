using Throughline.Inspector.Endpoints;
using Throughline.Inspector.Snapshots;

namespace Throughline.Tool;

/// <summary>Makes one snapshot of all the checked hosts, and turns its differences into findings.</summary>
internal static class SnapshotCheck
{
    public const string Rule = "snapshot-difference";

    /// <summary>Far from the codes of the inspector's rules, which count up from TL0001.</summary>
    public const string Code = "TL9000";

    public static Snapshot Of(List<CheckedPipeline> pipelines)
    {
        var parts = pipelines.ConvertAll(Labelled);
        return new Snapshot(
            [.. parts.SelectMany(part => part.Stages)], [.. parts.SelectMany(part => part.Endpoints)]);
    }

    /// <returns>A report for each difference, the riskiest first.</returns>
    public static List<CheckedPipeline> Compare(Snapshot before, List<CheckedPipeline> pipelines)
    {
        // What could not be seen would seem to have been removed.
        var partial = pipelines.Find(pipeline => pipeline.Report.Findings.Exists(finding => finding.IsGap));
        if (partial is not null)
        {
            const string Message = "Could not check the snapshot: a part of the app could not be checked.";
            return [CheckedPipeline.WithGap(partial.Project, Message)];
        }

        var hosts = pipelines.ConvertAll(pipeline =>
            new Host(pipeline, StaticAssetRows.Fold(pipeline.ReadEndpoints(), isCounted: false)));
        return SnapshotComparison.Compare(before, Of(pipelines))
            .ConvertAll(difference => ToReport(difference, HostOf(difference, hosts)));
    }

    private static Snapshot Labelled(CheckedPipeline pipeline)
    {
        var snapshot = Snapshot.Parse(pipeline.SnapshotText!);
        var label = LabelOf(pipeline);
        if (label == "")
        {
            return snapshot;
        }

        return new Snapshot(
            [.. snapshot.Stages.Select(stage => $"{label}{Snapshot.BranchSeparator}{stage}")],
            [.. snapshot.Endpoints.Select(endpoint => endpoint with { Address = $"{endpoint.Address} {label}" })]);
    }

    /// <summary>Such as "(Shop.csproj, host 2)". Empty for the only host of an app that is checked alone.</summary>
    private static string LabelOf(CheckedPipeline pipeline) => (pipeline.Project.Solution, pipeline.Host) switch
    {
        (null, null) => "",
        (null, var host) => $"(host {host})",
        (_, null) => $"({pipeline.Project.Name})",
        (_, var host) => $"({pipeline.Project.Name}, host {host})",
    };

    /// <summary>A difference about a host that is gone goes to the first.</summary>
    private static Host HostOf(Difference difference, List<Host> hosts) =>
        hosts.Find(host => difference.Sentence.Contains(LabelOf(host.Pipeline), StringComparison.Ordinal)) ?? hosts[0];

    private static CheckedPipeline ToReport(Difference difference, Host host)
    {
        var severity = difference.Risk == Risk.Opened ? "error" : "warning";
        List<string> stages = difference.Stage is null ? [] : [difference.Stage];
        var finding = new ReportedFinding(Rule, Code, severity, difference.Sentence, stages);

        var place = EndpointOf(difference, host)?.Source is { } source
            ? new Place(source.Path, source.Line)
            : host.Pipeline.PlaceOf(finding);
        return CheckedPipeline.WithOnly(
            finding with { File = place.File, Line = place.Line }, host.Pipeline.Project, host.Pipeline.Host);
    }

    /// <summary>A sentence starts with the methods that it is about, as in "PUT,DELETE /orders".</summary>
    private static EndpointRow? EndpointOf(Difference difference, Host host)
    {
        var methods = difference.Sentence.Split(' ')[0].Split(',');
        var onRoute = host.Endpoints.FindAll(row => row.Route == difference.Route);
        return onRoute.Find(row => row.Methods.Intersect(methods, StringComparer.OrdinalIgnoreCase).Any())
            ?? onRoute.Find(row => row.Methods.Count == 0)
            ?? onRoute.FirstOrDefault();
    }

    private sealed record Host(CheckedPipeline Pipeline, List<EndpointRow> Endpoints);
}
