using System.Collections.Concurrent;

namespace WebApp.IntegrationTests.Faults;

/// <summary>Writers that create articles through the API, and a note of each one that the site said it had saved.</summary>
public sealed class WriteLoad(Visitor client)
{
    private readonly ConcurrentBag<string> _acknowledged = [];

    public int Acknowledged => _acknowledged.Count;

    public static async Task<WriteLoad> SignUpAsync(Visitor client)
    {
        await client.RegisterAsync();
        await client.UseTokenOfAsync(client);
        return new WriteLoad(client);
    }

    /// <summary>Each writer stops after its share, or when the server cannot be reached.</summary>
    public Task RunAsync(int writers, int each) => Task.WhenAll(Enumerable.Range(0, writers).Select(async _ =>
    {
        try
        {
            for (var written = 0; written < each; written++)
            {
                if (await client.CreateArticleAsync() is { Status: HttpStatusCode.Created } created)
                {
                    _acknowledged.Add((string)created.Json["slug"]!);
                }
            }
        }
        catch (HttpRequestException)
        {
            // The test killed it.
        }
    }));

    public Task UntilAsync(int acknowledged) => Eventually.TrueAsync(() => Task.FromResult(Acknowledged >= acknowledged), $"{acknowledged} writes");

    public async Task AssertNoneLostAsync(Visitor reader)
    {
        Assert.NotEmpty(_acknowledged);
        foreach (var slug in _acknowledged)
        {
            Assert.Equal((slug, HttpStatusCode.OK), (slug, (await reader.GetAsync($"/api/articles/{slug}")).Status));
        }
    }
}
