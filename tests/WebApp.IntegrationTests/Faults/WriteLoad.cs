using System.Collections.Concurrent;

namespace WebApp.IntegrationTests.Faults;

/// <summary>
/// Writers that create articles through the API, and a note of each one that the site said it had saved.
/// </summary>
public sealed class WriteLoad(Visitor client)
{
    private readonly ConcurrentBag<string> _acknowledged = [], _failures = [];

    public int Acknowledged => _acknowledged.Count;

    public string Failures => string.Join(", ", _failures);

    public static async Task<WriteLoad> SignUpAsync(Visitor client)
    {
        await client.RegisterAsync();
        await client.UseTokenOfAsync(client);
        return new WriteLoad(client);
    }

    /// <summary>Each writer stops after its share, or when the server cannot be reached.</summary>
    public Task RunAsync(int writers, int each) => Task.WhenAll(Enumerable.Range(0, writers).Select(async _ =>
    {
        for (var written = 0; written < each; written++)
        {
            try
            {
                var answer = await client.CreateArticleAsync();
                if (answer.Status == HttpStatusCode.Created)
                {
                    _acknowledged.Add((string)answer.Json["slug"]!);
                }
                else
                {
                    _failures.Add($"{answer.Status}");
                }
            }
            catch (HttpRequestException failure)
            {
                // An answer that is cut off costs only that write.
                // Behind a proxy, the next one goes to another instance.
                _failures.Add($"{failure.HttpRequestError}");
                if (failure.HttpRequestError == HttpRequestError.ConnectionError)
                {
                    return;
                }
            }
        }
    }));

    public Task UntilAsync(int acknowledged) =>
        Eventually.TrueAsync(() => Task.FromResult(Acknowledged >= acknowledged), $"{acknowledged} writes");

    public async Task AssertNoneLostAsync(Visitor reader)
    {
        Assert.NotEmpty(_acknowledged);
        foreach (var slug in _acknowledged)
        {
            Assert.Equal((slug, HttpStatusCode.OK), (slug, (await reader.GetAsync($"/api/articles/{slug}")).Status));
        }
    }
}
