using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A compressed request body is readable only below the stage that inflates it.</summary>
internal static class BodyRules
{
    public static List<Finding> Check(FlatPipeline pipeline) => [.. RequestDecompressionLate(pipeline)];

    private static IEnumerable<Finding> RequestDecompressionLate(FlatPipeline pipeline)
    {
        foreach (var pair in pipeline.EachBefore(StageKind.RequestDecompression))
        {
            var actions = pipeline.ModelOf(pair.Early).Actions;
            var looksForToken = pair.Early.Kind == StageKind.Antiforgery
                && pipeline.Endpoints.Exists(endpoint => endpoint.ValidatesTokens());
            var parsesBody = looksForToken || actions.Contains(AppAction.ParsesBody);

            if (parsesBody || actions.Contains(AppAction.TakesBodyBytes))
            {
                // Code that only takes the bytes may want them as they were sent, to check a signature.
                yield return pair.ToFinding(
                    Catalog.RequestDecompressionLate,
                    parsesBody ? FindingSeverity.Warning : FindingSeverity.Note);
            }
        }
    }
}
