using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Model;

/// <summary>How a rule gets at the model.</summary>
internal static class StageModelLookup
{
    public static StageModel ModelOf(this FlatPipeline pipeline, Stage stage) =>
        pipeline.Services.GetRequiredService<StageModels>().Of(stage, pipeline.Services);

    public static bool NamesSecurityHeader(this FlatPipeline pipeline, Delegate callback) =>
        pipeline.Services.GetRequiredService<StageModels>()
            .Walk(callback.Method, callback.Target, pipeline.Services)
            .Effects.Any(effect => effect.Kind == EffectKind.NamesHeader);
}
