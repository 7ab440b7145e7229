using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>
/// A stage that acts on an endpoint's metadata sees only the first endpoint, if a stage below it has the
/// request routed again. Authorization has a rule of its own for this.
/// </summary>
internal static class RerouteRules
{
    // Stands for any address that the app does not have.
    private const string MissingPath = "/no/page/has/this/address";

    public static List<Finding> Check(FlatPipeline pipeline) =>
    [
        .. StockGuards(pipeline),
        .. OtherGuards(pipeline),
    ];

    private static IEnumerable<Finding> StockGuards(FlatPipeline pipeline)
    {
        foreach (var reader in MetadataReader.All)
        {
            // A guard that sees no endpoint at all is the worse fault, and has its own rule.
            var guard = pipeline.Last(reader.Kind);
            if (guard is null || pipeline.IsBeforeRouting(guard))
            {
                continue;
            }

            var guarded = pipeline.Endpoints.FindAll(reader.IsNeededBy);
            foreach (var stage in ReroutesBelow(pipeline, guard, guarded))
            {
                var finding = StockFinding(pipeline, reader, new StagePair(guard, stage));
                if (finding is not null)
                {
                    yield return finding;
                }
            }
        }
    }

    private static Finding? StockFinding(FlatPipeline pipeline, MetadataReader reader, StagePair pair)
    {
        // The endpoint checks that these two have seen an endpoint, whichever it was, and throws if not.
        var endpointThrows = reader.Kind is StageKind.Antiforgery or StageKind.Cors && !reader.HasStandIn(pipeline);

        if (!ShowsErrorPage(pair.Late))
        {
            return pair.ToFinding(
                Catalog.GuardBeforeReroute,
                SeverityOf(pair.Late, endpointThrows ? FindingSeverity.Error : FindingSeverity.Warning),
                "It judges the first path, and the request then goes to another endpoint. "
                + reader.SymptomIn(pipeline));
        }

        // An error page can do without a limit or a cache, and what threw had an endpoint.
        var pagesCanBeMissing = !pipeline.EndpointsAt(MissingPath).Any();
        if (endpointThrows && pair.Late.Kind == StageKind.StatusCodePages && pagesCanBeMissing)
        {
            return pair.ToFinding(
                Catalog.GuardBeforeReroute,
                FindingSeverity.Error,
                "For a missing page it sees no endpoint, and the status page that runs next needs it, "
                + "so every missing page gives 500.");
        }

        return null;
    }

    /// <summary>Any other middleware that refuses requests by what it finds on the endpoint.</summary>
    private static IEnumerable<Finding> OtherGuards(FlatPipeline pipeline)
    {
        var guards = pipeline.Stages.Where(stage => stage.IsCustomOrInline() && !pipeline.IsBeforeRouting(stage));
        foreach (var guard in guards)
        {
            var runsAgainBelow = pipeline.Stages.Below(guard).Any(stage => stage.Code == guard.Code);
            var isRoutedAgain = pipeline.Stages.Below(guard).Any(stage => stage.ChangesPath());
            if (runsAgainBelow || !isRoutedAgain || !pipeline.ModelOf(guard).Refuses)
            {
                continue;
            }

            foreach (var metadata in pipeline.ModelOf(guard).Metadata)
            {
                var guarded = pipeline.Endpoints.FindAll(endpoint => endpoint.Metadata.Any(metadata.IsInstanceOfType));
                foreach (var stage in ReroutesBelow(pipeline, guard, guarded).Where(stage => !ShowsErrorPage(stage)))
                {
                    yield return new StagePair(guard, stage).ToFinding(
                        Catalog.GuardBeforeReroute,
                        SeverityOf(stage, FindingSeverity.Warning),
                        $"It looks for {metadata.Name} on the first endpoint, and the request then goes to "
                        + "another, whose metadata it never sees.");
                }
            }
        }
    }

    private static IEnumerable<Stage> ReroutesBelow(FlatPipeline pipeline, Stage guard, List<Endpoint> guarded) =>
        pipeline.Stages.Below(guard).Where(stage => stage.CanReroute && stage.CanSendTo(pipeline, guarded));

    private static bool ShowsErrorPage(Stage stage) =>
        stage.Kind is StageKind.ExceptionHandler or StageKind.StatusCodePages;

    // A rule whose result cannot be read may only redirect, and then nothing is wrong.
    private static FindingSeverity SeverityOf(Stage reroute, FindingSeverity ifSure) =>
        reroute.HasUnreadableRule() ? FindingSeverity.Note : ifSure;
}
