using System.Net;
using System.Text.Json.Nodes;

namespace WebApp.IntegrationTests.Inspector;

/// <summary>Holds the inspector's list of this site's endpoints to what a visitor really gets.</summary>
public sealed class EndpointListTests(DevelopmentSite site) : IClassFixture<DevelopmentSite>
{
    [Fact]
    public async Task A_visitor_reaches_no_protected_endpoint_and_is_challenged_by_no_anonymous_one()
    {
        var rows = await ListAsync();
        File.WriteAllText("/tmp/map-site.json", new JsonArray([.. rows.Select(r => r.DeepClone())]).ToJsonString());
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

        // Only a row whose own code picks its paths has no example to try.
        Assert.All(
            rows.Where(row => Text(row, "examplePath") is null),
            row => Assert.EndsWith("where its code chooses", Text(row, "handler")));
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
        var login = Assert.Single(await ListAsync(), row => Text(row, "route")!.EndsWith("/login", StringComparison.Ordinal));

        Assert.Equal("""["GET","POST"]""", login["methods"]!.ToJsonString());
        Assert.Equal(("page", "required"), (Text(login, "kind"), Text(login, "antiforgery")));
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
        File.AppendAllText("/tmp/map-site.log", $"{method} {path} {(int)response.Status} {turnedBack?["name"]}\n");
        return turnedBack?["name"]?.ToString() == "Authorization";
    }

    private async Task<List<JsonNode>> ListAsync() => [.. (await ApiAsync("endpoints")).AsArray().OfType<JsonNode>()];

    private async Task<List<string?>> TraceIdsAsync() =>
        [.. (await ApiAsync("traces")).AsArray().Select(trace => Text(trace!, "id"))];

    private async Task<JsonNode> ApiAsync(string path) =>
        (await site.NewVisitor().GetAsync($"/_pipeline/api/{path}")).Json;
}
