using Throughline.Inspector.Order.Rules;

namespace Throughline.Inspector.Order;

/// <summary>Runs every start-up rule on every way through the pipeline.</summary>
internal static partial class OrderCheck
{
    public static void Run(Inspection inspection, IServiceProvider services, ILogger logger)
    {
        try
        {
            inspection.Findings.Report(SettingRules.Check(inspection.Options));
            var pipelines = new PipelineFlattener(services, inspection.OwnAssembly);
            foreach (var pipeline in pipelines.Find(inspection.Stages))
            {
                inspection.Findings.Report(CheckOrder(pipeline));
                inspection.Findings.Report(HandlerRules.Check(pipeline, inspection));

                // Where the stages cannot be seen, every one of them would seem to be missing.
                if (inspection.Limitation is null)
                {
                    inspection.Findings.Report(MissingRules.Check(pipeline, inspection));
                }
            }
        }
        catch (Exception failure)
        {
            // Reading endpoints and options runs the app's code. If that is broken, the app should fail
            // as it would without the inspector.
            inspection.Limitation = $"The order check could not finish: {failure.Message}";
            LogUnfinished(logger, failure);
        }
    }

    private static List<Finding> CheckOrder(FlatPipeline pipeline) =>
    [
        .. AuthorizationRules.Check(pipeline),
        .. AuthenticationRules.Check(pipeline),
        .. RoutingRules.Check(pipeline),
        .. ProxyRules.Check(pipeline),
        .. CorsRules.Check(pipeline),
        .. CacheRules.Check(pipeline),
        .. ErrorHandlingRules.Check(pipeline),
        .. FileRules.Check(pipeline),
        .. StateRules.Check(pipeline),
        .. BodyRules.Check(pipeline),

        // One stage may read two things from the same provider. The first finding for a pair is kept.
        .. NeedRules.Check(pipeline).OrderByDescending(finding => finding.Severity),
        .. ReportRules.Check(pipeline),
        .. HeaderRules.Check(pipeline),
        .. GuardRules.Check(pipeline),
        .. ReachRules.Check(pipeline),
        .. PublicRules.Check(pipeline),
        .. ProbeRules.Check(pipeline),
        .. RerouteRules.Check(pipeline),
        .. HostCopyRules.Check(pipeline),
    ];

    [LoggerMessage(3, LogLevel.Warning, "The order check could not finish.")]
    private static partial void LogUnfinished(ILogger logger, Exception failure);
}
