using System.Text.Json.Nodes;

namespace WebApp.IntegrationTests.Inspector;

/// <summary>Holds the inspector's list of this site's endpoints to what a visitor really gets.</summary>
public sealed class EndpointListTests(DevelopmentSite site) : IClassFixture<DevelopmentSite>
{
    [Fact]
    public async Task A_visitor_reaches_no_protected_endpoint_and_is_challenged_by_no_anonymous_one()
    {
        var rows = await ListAsync();
        List<string> faults = [];
        foreach (var row in rows.Where(row => Text(row, "examplePath") is not null))
        {
            foreach (var method in row["methods"]!.AsArray().Select(each => $"{each}").DefaultIfEmpty("GET"))
            {
                var wasChallenged = await IsChallengedAsync(method, Text(row, "examplePath")!);
                var access = Text(row, "access");
                if (access == (wasChallenged ? "anonymous" : "protected"))
                {
                    faults.Add($"{method} {row["route"]} is listed as {access}.");
                }
            }
        }

        Assert.Empty(faults);
        Assert.Contains(rows, row => Text(row, "access") == "protected");
        Assert.Contains(rows, row => Text(row, "access") == "anonymous");

        // The one row that was not tried takes only the files that were added since the build.
        var untried = rows.Where(row => Text(row, "examplePath") is null).Select(row => Text(row, "handler"));
        Assert.Equal(["MapStaticAssets (files added since the build)"], untried);
    }

    [Fact]
    public async Task Listing_sends_no_request_and_leaves_no_gap()
    {
        var before = await TraceIdsAsync();

        var rows = await ListAsync();

        Assert.Equal(before, await TraceIdsAsync());
        Assert.DoesNotContain(rows, row => Text(row, "handler")!.StartsWith("Could not", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_page_takes_the_methods_of_its_handlers()
    {
        var page = Assert.Single(await ListAsync(), row => Text(row, "handler") == "Pages/ReadingList.cshtml");

        Assert.Equal("""["GET","POST"]""", page["methods"]!.ToJsonString());
        Assert.Equal(("page", "required"), (Text(page, "kind"), Text(page, "antiforgery")));
    }

    private static string? Text(JsonNode node, string property) => node[property]?.ToString();

    /// <summary>Whether authorization turned the request back, so that it never came to its endpoint.</summary>
    private async Task<bool> IsChallengedAsync(string method, string path)
    {
        var response = await site.NewVisitor().SendAsync(new HttpMethod(method), path);
        var trace = await ApiAsync($"traces/{response.Header("Pipeline-Trace")}");
        var turnedBack = trace["steps"]!.AsArray().FirstOrDefault(step => (bool)step!["turnedBack"]!);

        // Such an answer would say nothing of access.
        Assert.NotEqual(HttpStatusCode.TooManyRequests, response.Status);
        return turnedBack?["name"]?.ToString() == "Authorization";
    }

    private async Task<List<JsonNode>> ListAsync() => [.. (await ApiAsync("endpoints")).AsArray().OfType<JsonNode>()];

    private async Task<List<string?>> TraceIdsAsync() =>
        [.. (await ApiAsync("traces")).AsArray().Select(trace => Text(trace!, "id"))];

    private async Task<JsonNode> ApiAsync(string path) =>
        (await site.NewVisitor().GetAsync($"/_pipeline/api/{path}")).Json;
}
