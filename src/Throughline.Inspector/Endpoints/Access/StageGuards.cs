using Throughline.Inspector.Order;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Endpoints.Access;

/// <summary>Learns, once for each stage that is not stock, what its code means for a visitor.</summary>
internal sealed class StageGuards(StageModels models)
{
    private readonly Dictionary<Stage, OwnGuard?> _guards = [];
    private readonly Dictionary<Stage, List<PathTests>> _conditions = [];

    /// <summary>A stage's name with no line in it.</summary>
    public static string NameOf(Stage stage) => stage.Name.Split('(')[0].Trim();

    public static bool MaySetUser(Stage stage, FlatPipeline pipeline) =>
        stage.IsCustomOrInline()
        && (pipeline.ModelOf(stage).Provides.Contains(RequestData.User)
            || Calls(stage, "set_User", "AddIdentity", "AddIdentities", "AddClaim", "AddClaims"));

    public static bool MaySetEndpoint(Stage stage) => stage.IsCustomOrInline() && Calls(stage, "SetEndpoint");

    /// <summary>Null if the stage has no way to refuse a request.</summary>
    public OwnGuard? Of(Stage stage, FlatPipeline pipeline)
    {
        if (!_guards.TryGetValue(stage, out var guard))
        {
            _guards[stage] = guard = stage.IsCustomOrInline() ? Read(stage, pipeline) : null;
        }

        return guard;
    }

    /// <summary>False if the stage, or the UseWhen that it is in, refuses only at other paths.</summary>
    public bool MayRefuseAt(string path, Stage stage, FlatPipeline pipeline)
    {
        if (stage.IsConditional() && !MayEnter(path, stage.Parent!, pipeline))
        {
            return false;
        }

        return pipeline.ModelOf(stage).PathTests is not [var tests] || tests.MayHave(path, EndsRequest);
    }

    public bool MayEnter(string path, Stage useWhen, FlatPipeline pipeline)
    {
        if (!_conditions.TryGetValue(useWhen, out var condition))
        {
            _conditions[useWhen] = condition = pipeline.ConditionOf(useWhen);
        }

        return condition is not [var tests] || tests.MaySelect(path);
    }

    private static bool EndsRequest(Effect effect) =>
        effect is { Kind: EffectKind.SetsStatus, Detail: null or >= 300 } or { Detail: AppAction.Throws };

    private static bool Calls(Stage stage, params string[] names) =>
        stage.Code is not null && HiddenStages.CallsFrom(stage.Code).Any(call => names.Contains(call.Name));

    private OwnGuard? Read(Stage stage, FlatPipeline pipeline)
    {
        var model = pipeline.ModelOf(stage);
        if (ReferenceEquals(model, StageModel.Unknown))
        {
            var isOwn = stage.Code is not null && stage.Code.Module.Assembly == pipeline.OwnAssembly;
            return isOwn ? new OwnGuard(NameOf(stage), DecidesAccess: true) : null;
        }

        if (!model.IsOwn)
        {
            return model.Refuses ? new OwnGuard(NameOf(stage), model.Refusals.Overlaps([401, 403])) : null;
        }

        // An error handler names statuses such as 403 too, but only for what has come back.
        var behavior = models.Walk(stage.Code!, stage.Instance ?? stage.Closure, pipeline);
        var mayStop = behavior.Effects.Any(effect => effect.Timing == Timing.Instead && EndsRequest(effect));
        var guard = mayStop ? OwnGuard.In(NameOf(stage), [stage.Code!], behavior) : null;
        var sparesVisitors = guard is not null && VisitorPath.MeetsNoRefusal(stage.Code!);
        return sparesVisitors ? guard! with { DecidesAccess = false } : guard;
    }
}
