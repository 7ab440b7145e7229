using static Throughline.Inspector.Tests.Endpoints.AccessParts;

namespace Throughline.Inspector.Tests.Endpoints;

public sealed class GeneratedAccessTests
{
    private const int Apps = 64;

    [Fact]
    public async Task A_visitor_reaches_every_anonymous_endpoint_and_no_protected_one()
    {
        List<(int Seed, string Route, string Access, bool WasReached)> results = [];
        for (var seed = 0; seed < Apps; seed++)
        {
            await using var app = await new GeneratedApp(seed).StartAsync();
            var ran = app.Services.GetRequiredService<Ran>();

            var rows = (await app.ApiAsync("endpoints")).Items();
            Assert.Empty(ran);

            var routes = rows.Select(row => row.Text("route")!.Split("/{")[0]).ToList();
            foreach (var route in routes)
            {
                using var response = await app.SendAsync(route);
            }

            results.AddRange(rows.Zip(routes, (row, route) => (seed, route, row.Text("access")!, ran.Contains(route))));
        }

        // A rewrite may take the side door's requests away from it.
        results.RemoveAll(result => result.Route == GeneratedApp.SideDoor);
        var byAccess = results.ToLookup(result => result.Access);
        Assert.Equal([], byAccess["protected"].Where(result => result.WasReached));
        Assert.Equal([], byAccess["anonymous"].Where(result => !result.WasReached));
        Assert.All(
            ["anonymous", "protected", "unknown"],
            access => Assert.InRange(byAccess[access].Count(), results.Count / 6, results.Count));
    }
}
