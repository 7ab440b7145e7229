using System.Reflection;
using Microsoft.AspNetCore.Builder.Extensions;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Model;

/// <summary>How a rule gets at the model.</summary>
internal static class StageModelLookup
{
    public static StageModel ModelOf(this FlatPipeline pipeline, Stage stage) => Models(pipeline).Of(stage, pipeline);

    public static StageModel ModelOf(this FlatPipeline pipeline, MethodInfo invoke) =>
        Models(pipeline).Of(invoke, pipeline);

    public static bool NamesSecurityHeader(this FlatPipeline pipeline, Delegate callback) =>
        Models(pipeline).Walk(callback.Method, callback.Target, pipeline)
            .Effects.Any(effect => effect.Kind == EffectKind.NamesHeader);

    /// <summary>What these methods may do, as far as they and what they call are the app's own.</summary>
    public static CodeBehavior BehaviorOf(this FlatPipeline pipeline, IEnumerable<MethodInfo> methods) =>
        CodeBehavior.Either(
            [.. methods.Select(method => Models(pipeline).Walk(method, owner: null, pipeline, skipsLibraries: true))]);

    /// <summary>What the app's own callbacks in an options object may do.</summary>
    public static CodeBehavior CallbacksIn(this FlatPipeline pipeline, object options) =>
        pipeline.BehaviorOf(CallbackFinder.FindIn(options));

    /// <summary>What the app does to each file that a StaticFiles stage serves.</summary>
    public static CodeBehavior OnPrepareResponseOf(this FlatPipeline pipeline, Stage staticFiles)
    {
        var options = FrameworkState.OptionsOf<StaticFileOptions>(staticFiles.Instance);
        return options is null
            ? CodeBehavior.None
            : pipeline.BehaviorOf([options.OnPrepareResponse.Method, options.OnPrepareResponseAsync.Method]);
    }

    /// <summary>The tests of the path in the condition of a UseWhen or a MapWhen.</summary>
    public static List<PathTests> ConditionOf(this FlatPipeline pipeline, Stage branch)
    {
        var condition = FrameworkState.OptionsOf<MapWhenOptions>(branch.Instance)?.Predicate
            ?? Closures.ValuesOf(branch.Closure).OfType<Func<HttpContext, bool>>().FirstOrDefault();
        var behavior = condition is null
            ? CodeBehavior.None
            : Models(pipeline).Walk(condition.Method, condition.Target, pipeline);
        return [.. behavior.Effects.Select(effect => effect.Detail).OfType<PathTests>()];
    }

    private static StageModels Models(FlatPipeline pipeline) => pipeline.Services.GetRequiredService<StageModels>();
}
