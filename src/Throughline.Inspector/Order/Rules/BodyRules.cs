using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A compressed request body is readable only below the stage that inflates it.</summary>
internal static class BodyRules
{
    public static IEnumerable<Finding> Check(Lane lane)
    {
        foreach (var stage in lane.Above("RequestDecompression"))
        {
            var calls = lane.Code.BeforeNext(stage);
            var parses = (stage.Kind == "Antiforgery" && lane.Endpoints.Exists(Lane.ChecksTokens))
                || calls.Exists(call => call.Name is "ReadFormAsync" or "get_Form" or "ReadFromJsonAsync");

            // Code that takes the bytes may want them as they were sent, to check a signature.
            if (parses || calls.Exists(call => call.DeclaringType == typeof(HttpRequest) && call.Name is "get_Body" or "get_BodyReader"))
            {
                yield return (stage, lane.First("RequestDecompression")!).Swap("request-decompression-late", parses ? Warning : Note, "It reads the body, which is still compressed there.");
            }
        }
    }
}
