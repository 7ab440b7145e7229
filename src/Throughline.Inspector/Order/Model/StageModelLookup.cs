using System.Reflection;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Model;

/// <summary>How a rule gets at the model.</summary>
internal static class StageModelLookup
{
    public static StageModel ModelOf(this FlatPipeline pipeline, Stage stage) => Models(pipeline).Of(stage, pipeline);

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

    private static StageModels Models(FlatPipeline pipeline) => pipeline.Services.GetRequiredService<StageModels>();
}
