using System.Reflection;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A compressed request body is readable only below the stage that inflates it.</summary>
internal static class BodyRules
{
    public static List<Finding> Check(FlatPipeline pipeline) => [.. RequestDecompressionLate(pipeline)];

    private static IEnumerable<Finding> RequestDecompressionLate(FlatPipeline pipeline)
    {
        foreach (var pair in pipeline.EachBefore(StageKind.RequestDecompression))
        {
            var calls = pipeline.Code.CallsBeforeNext(pair.Early);
            var looksForToken = pair.Early.Kind == StageKind.Antiforgery
                && pipeline.Endpoints.Exists(endpoint => endpoint.ValidatesTokens());
            var parsesBody = looksForToken || calls.Exists(ParsesBody);

            if (parsesBody || calls.Exists(TakesBytes))
            {
                // Code that only takes the bytes may want them as they were sent, to check a signature.
                yield return pair.ToFinding(
                    "request-decompression-late",
                    parsesBody ? FindingSeverity.Warning : FindingSeverity.Note,
                    "It reads the body, which is still compressed there.");
            }
        }
    }

    private static bool ParsesBody(MemberInfo call) =>
        call.Name is "ReadFormAsync" or "get_Form" or "ReadFromJsonAsync";

    private static bool TakesBytes(MemberInfo call) =>
        call.DeclaringType == typeof(HttpRequest) && call.Name is "get_Body" or "get_BodyReader";
}
