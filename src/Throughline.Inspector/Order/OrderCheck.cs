using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Order.Rules;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Order;

/// <summary>Runs the rules: at start-up on every way through the pipeline, and then on each request.</summary>
internal sealed class OrderCheck(IServiceProvider services, FindingLog findings, CheckGaps gaps) : ITraceJudge
{
    private static readonly Func<FlatPipeline, IEnumerable<Finding>>[] OrderRules =
    [
        AuthorizationRules.Check, AuthenticationRules.Check, RoutingRules.Check, ProxyRules.Check,
        CorsRules.Check, CacheRules.Check, ErrorHandlingRules.Check, FileRules.Check,
        StateRules.Check, BodyRules.Check, NeedRules.Check, ReportRules.Check,
        SwallowRules.Check, BelowFilesRules.Check, SchemeRules.Check, MvcRules.Check,
        HeaderRules.Check, GuardRules.Check, ReachRules.Check, PublicRules.Check,
        ProbeRules.Check, RerouteRules.Check, HostCopyRules.Check,
        NameRules.Check, CsrfRules.Check, OpenEndpointRules.Check,
    ];

    private readonly HostRuntime _runtime = services.GetRequiredService<HostRuntime>();
    private IReadOnlyList<Stage> _stages = [];
    private FindingPlaces _places = new(stages: [], source: null);

    public void Run(AppDescription app, PipelineInspectorOptions options)
    {
        // A stage that could not be seen would seem to be missing.
        var sawEveryStage = gaps.All.Count == 0;
        _stages = app.Stages;
        _places = new FindingPlaces(app.Stages, app.Source);
        Apply(nameof(RuntimeRules), () => RuntimeRules.Check(_runtime));
        Apply(nameof(SettingRules), () => SettingRules.Check(options));
        Apply(nameof(DependencyRules), () => new DependencyRules(app.Stages, services).Check());
        Apply(nameof(AmbiguityRules), () => AmbiguityRules.Check(app.Stages, services));
        Apply(nameof(MappingRules), () => sawEveryStage ? new MappingRules(app, services).Check() : []);

        // Reading endpoints and options runs the app's code. If that is broken, the app should fail as it
        // would without the inspector.
        gaps.Attempt("the order", () =>
        {
            var pipelines = new PipelineFlattener(services, app.OwnAssembly);
            foreach (var pipeline in pipelines.Find(app.Stages))
            {
                foreach (var rules in OrderRules)
                {
                    Apply(rules.Method.DeclaringType!.Name, () => rules(pipeline));
                }

                Apply(nameof(HandlerRules), () => HandlerRules.Check(pipeline, app));
                Apply(nameof(MissingRules), () => sawEveryStage ? MissingRules.Check(pipeline, app) : []);
            }
        });
    }

    public Trace Judge(Trace trace, FinishedRequest request)
    {
        var found = TraceRules.Check(request.Steps, request.Thrower, request.Catcher, request.App.Stages, ModelOf);
        return trace with { Findings = findings.Report(found.Select(Finish)) };
    }

    private StageModel? ModelOf(Stage stage) => services.GetRequiredService<StageModels>().Known(stage);

    // The first finding for a pair of stages is the one that is kept, so the most severe goes first.
    private void Apply(string name, Func<IEnumerable<Finding>> rules) =>
        gaps.Attempt(
            $"the {name.Replace("Rules", "")} rules",
            () => findings.Report(rules().Select(Finish).OrderByDescending(finding => finding.Severity)));

    private Finding Finish(Finding finding) => RuntimeRules.Soften(_places.Place(finding), _runtime, _stages);
}
