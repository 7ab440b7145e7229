using System.Text.Json.Nodes;

namespace Throughline.Inspector.Tests.Support;

public static class OnlyCause
{
    /// <summary>Checks that the trace has this cause and no other. A null kind means that it has none.</summary>
    public static void Is(JsonNode trace, string? kind, string words = "")
    {
        var causes = trace["causes"].Items();
        if (kind is null)
        {
            Assert.Empty(causes.Select(cause => cause.Text("message")));
            return;
        }

        Assert.Equal([kind], causes.Select(cause => cause.Text("kind")));
        Assert.Contains(words, causes[0].Text("message"), StringComparison.Ordinal);
    }
}
