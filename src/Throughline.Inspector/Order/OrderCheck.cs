using Throughline.Inspector.Order.Rules;

namespace Throughline.Inspector.Order;

/// <summary>Runs every start-up rule on every way through the pipeline.</summary>
internal static partial class OrderCheck
{
    private static readonly Func<Lane, IEnumerable<Finding>>[] Rules =
    [
        AuthorizationRules.Check, RoutingRules.Check, ProxyRules.Check, CorsRules.Check,
        CacheRules.Check, ErrorHandlingRules.Check, FileRules.Check, StateRules.Check, BodyRules.Check, ReachRules.Check,
    ];

    public static void Run(Inspection inspection, IServiceProvider services, ILogger logger)
    {
        try
        {
            var code = new OwnCode(inspection.OwnAssembly);
            foreach (var lane in Lane.Of(inspection.Stages, services, code))
            {
                inspection.Findings.Report(Rules.SelectMany(rule => rule(lane)));
                inspection.Findings.Report(inspection.Limitation is null ? MissingRules.Check(lane, inspection) : []);
            }
        }
        catch (Exception failure)
        {
            // Reading endpoints and options runs the app's code. If that is broken, the app should fail as it would without us.
            inspection.Limitation = $"The order check could not finish: {failure.Message}";
            LogUnfinished(logger, failure);
        }
    }

    [LoggerMessage(3, LogLevel.Warning, "The order check could not finish.")]
    private static partial void LogUnfinished(ILogger logger, Exception failure);
}
