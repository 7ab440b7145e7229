using Microsoft.Extensions.DependencyInjection;

namespace WebApp.IntegrationTests.Ordinary;

public sealed class OwnCorsPolicyTests
{
    private const string Listed = "https://listed.example";
    private const string Named = "https://named.example";
    private const string Default = "https://default.example";

    [Theory]
    [InlineData("/api/kettles/named", Named)]
    [InlineData("/en/kettles/named", Named)]
    [InlineData("/api/kettles/default", Default)]
    [InlineData("/en/teapots", Default)]
    [InlineData("/api/kettles/plain", Listed, Default)]
    [InlineData("/api/kettles/closed")]
    public async Task Each_address_is_open_to_the_origins_of_its_own_policy(string path, params string[] allowed)
    {
        await using var site = new SiteWith(AddPolicies) { ["Cors:AllowedOrigins:0"] = Listed };
        var client = site.NewVisitor();

        foreach (var origin in new[] { Listed, Named, Default })
        {
            var call = await client.GetAsync(path, ("Origin", origin));
            var preflight = await client.SendAsync(
                HttpMethod.Options, path, null, ("Origin", origin), ("Access-Control-Request-Method", "GET"));

            var expected = allowed.Contains(origin) ? origin : null;
            Assert.Equal(expected, call.Header("Access-Control-Allow-Origin"));
            Assert.Equal(expected, preflight.Header("Access-Control-Allow-Origin"));
        }
    }

    private static void AddPolicies(IServiceCollection services) => services.AddCors(cors =>
    {
        cors.AddPolicy("Public", policy => policy.WithOrigins(Named));
        cors.AddDefaultPolicy(policy => policy.WithOrigins(Default));
    });
}
