namespace Throughline.Testing.Tests;

public class OutputTests(TracedBakery bakery) : IClassFixture<TracedBakery>
{
    private readonly List<string> _stories = [];

    private HttpClient Client => field ??= bakery.CreateClient().UsePipelineTraces(WriteToList);

    [Fact]
    public async Task An_expected_answer_writes_nothing_and_keeps_its_body()
    {
        var response = await Client.GetAsync("/old/1");

        Assert.Equal("Cake 1", await response.Content.ReadAsStringAsync());
        Assert.Equal("text/plain", response.Content.Headers.ContentType?.MediaType);
        Assert.Empty(_stories);
    }

    [Fact]
    public async Task A_story_is_written_before_the_client_throws_on_the_status()
    {
        await Assert.ThrowsAsync<HttpRequestException>(() => Client.GetStringAsync("/bake"));

        Assert.Contains("The flame went out", Assert.Single(_stories));
    }

    [Fact]
    public async Task A_login_page_in_place_of_the_one_asked_for_is_unexpected()
    {
        var response = await Client.GetAsync("/recipes");

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.StartsWith("GET /recipes → 302, followed", Assert.Single(_stories));
    }

    [Fact]
    public async Task A_stream_can_still_be_read_as_it_comes()
    {
        using var ticker = new StreamReader(await Client.GetStreamAsync("/ticker"));

        Assert.Equal("First line", await ticker.ReadLineAsync());
    }

    [Fact]
    public async Task The_test_chooses_what_is_unexpected()
    {
        Client.UsePipelineTraces(options => options.IsUnexpected = trace => trace.Queries.Count > 1);

        await Client.GetAsync("/missing");
        await Client.GetAsync("/stock/2");

        Assert.StartsWith("GET /stock/2", Assert.Single(_stories));
    }

    [Fact]
    public async Task An_exception_that_nothing_catches_reaches_the_test_and_its_story_is_written()
    {
        await using var careless = new Bakery { Settings = { ["HandlesErrors"] = "false" } };
        var client = careless.WithPipelineTraces(WriteToList).CreateClient();

        var thrown = await Assert.ThrowsAsync<InvalidOperationException>(() => client.GetAsync("/bake"));

        Assert.Equal("The oven failed", thrown.Message);
        Assert.Contains("There is smoke", Assert.Single(_stories));
    }

    [Fact]
    public async Task An_error_whose_body_breaks_off_fails_as_it_does_with_no_output()
    {
        var plain = await Assert.ThrowsAsync<HttpRequestException>(() => bakery.CreateClient().GetAsync("/crumbs"));
        var told = await Assert.ThrowsAsync<HttpRequestException>(() => Client.GetAsync("/crumbs"));

        Assert.Equal(plain.Message, told.Message);
        Assert.Contains("The rest fell on the floor", Assert.Single(_stories));
    }

    [Fact]
    public async Task A_synchronous_call_keeps_its_body_and_its_trace_and_writes_its_story()
    {
        await using var onKestrel = new Bakery();
        onKestrel.UseKestrel(port: 0);
        var client = onKestrel.WithPipelineTraces(WriteToList).CreateClient();

        using var found = client.Send(new HttpRequestMessage(HttpMethod.Get, "/cakes/1"));
        using var missing = client.Send(new HttpRequestMessage(HttpMethod.Get, "/cakes/lemon"));

        Assert.Equal("Cake 1", await found.Content.ReadAsStringAsync());
        Assert.Equal("/cakes/1", (await found.GetTraceAsync()).Path);
        Assert.StartsWith("GET /cakes/lemon → 404", Assert.Single(_stories));
    }

    private void WriteToList(PipelineTraceOptions options) => options.Output = _stories.Add;
}
