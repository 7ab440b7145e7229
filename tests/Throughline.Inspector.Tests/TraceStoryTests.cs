using Throughline.Inspector.Story;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Tests;

public sealed class TraceStoryTests
{
    private static readonly Trace NotFound = new("1", DateTimeOffset.UnixEpoch, "GET", "/orders/x", "", Tag: null)
    {
        Complete = true,
        Status = 404,
        Summary = "404: It is not a number.",
        Causes = [new TraceCause("route-constraint", "Routing", "It is not a number.", "Send a number.")],
        Steps = [Step("HostFiltering"), Step("Routing"), Step("Endpoint") with { TurnedBack = true }],
    };

    [Fact]
    public void A_story_tells_a_cause_once_and_folds_the_stages_that_did_nothing()
    {
        var lines = TraceStory.Write(NotFound).Split(Environment.NewLine);

        Assert.Equal("GET /orders/x → 404 Not Found in 0.0 ms", lines[0]);
        Assert.Single(lines, line => line.Contains("It is not a number."));
        Assert.Contains("  Fix: Send a number.", lines);
        Assert.Contains("Stages: none answered", lines);
        Assert.Contains("  HostFiltering, Routing", lines);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_only_escape_codes_are_the_colours(bool hasColor)
    {
        var story = TraceStory.Write(NotFound with { Summary = "Cleared\e[2J\nit" }, hasColor);

        Assert.Contains(@"Cleared\u001b[2J it", story);
        Assert.Equal(hasColor, story.Contains('\e'));
    }

    [Fact]
    public void A_cause_fits_one_line() => Assert.Equal(
        "GET /orders/x → 404: It is not a number. Send a number.",
        TraceStory.WriteCauseLine(NotFound, hasColor: false));

    private static TraceStep Step(string name) => new(name, 0, 0, 1, 0, 0, 0, TurnedBack: false, null, [], []);
}
