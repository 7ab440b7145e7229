using Throughline.Testing;

namespace WebApp.IntegrationTests.HouseRules;

public sealed class SnapshotTests
{
    [Fact]
    public async Task The_stages_and_endpoints_are_those_that_the_tool_wrote_down()
    {
        await using var site = new DevelopmentSite { ["RateLimits:Enabled"] = "true" };

        site.ShouldMatchSnapshot(Path.Combine(Repository.Root, "pipeline.txt"));
    }
}
