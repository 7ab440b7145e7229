using System.Net.Http.Json;
using System.Text;
using Microsoft.AspNetCore.Hosting;

// Every test but the first fails, because the shop has that fault.
// Each test project compiles this file. There, [Test] stands for its own framework's attribute.
public partial class ShopTests
{
    private static readonly WebApplicationFactory<Program> Factory = StartShop();

    [Test]
    public async Task Healthy_request()
    {
        var response = await CreateClient().GetAsync("/runtime");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
        WriteOutput(await response.Content.ReadAsStringAsync());
    }

    [Test]
    public async Task Route_constraint()
    {
        var response = await CreateClient().GetAsync("/invoices/2041");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Misspelt_path()
    {
        var response = await CreateClient().GetAsync("/prodcts");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Wrong_method()
    {
        var response = await CreateClient().DeleteAsync("/products");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Ambiguous_routes()
    {
        var response = await CreateClient().GetAsync("/reviews/5");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task File_not_served()
    {
        var response = await CreateClient().GetAsync("/chair.ktx2");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Redirect_loop()
    {
        var response = await CreateClient().GetAsync("/sale");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Host_not_allowed()
    {
        var client = CreateClient();
        client.DefaultRequestHeaders.Host = "shop.example";

        var response = await client.GetAsync("/products");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Missing_parameter()
    {
        var response = await CreateClient().GetAsync("/search");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Wrong_content_type()
    {
        var response = await CreateClient().PostAsync("/basket", new StringContent("Two chairs"));

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Broken_json()
    {
        var json = new StringContent("""{ "quantity": "two" }""", Encoding.UTF8, "application/json");

        var response = await CreateClient().PostAsync("/basket", json);

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Invalid_field()
    {
        var response = await CreateClient().PostAsJsonAsync("/orders", new Order(Quantity: 99));

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task No_antiforgery_token()
    {
        var form = new FormUrlEncodedContent([new("email", "reader@shop.example")]);

        var response = await CreateClient().PostAsync("/newsletter", form);

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Upload_over_the_limit()
    {
        var form = new MultipartFormDataContent { { new ByteArrayContent(new byte[5000]), "photo", "chair.png" } };

        var response = await CreateClient().PostAsync("/photos", form);

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Unread_credentials()
    {
        var client = CreateClient();
        client.DefaultRequestHeaders.Add("Authorization", "a-token-with-no-scheme");

        var response = await client.GetAsync("/api/account");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Missing_role()
    {
        var client = CreateClient();
        await client.PostAsync("/sign-in", content: null);

        var response = await client.GetAsync("/refunds");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Missing_claim()
    {
        var client = CreateClient();
        await client.PostAsync("/sign-in", content: null);

        var response = await client.GetAsync("/payroll");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Origin_not_allowed()
    {
        var client = CreateClient();
        client.DefaultRequestHeaders.Add("Origin", "http://localhost:5173");

        var response = await client.GetAsync("/products");

        // The status is 200 either way. It is the browser that refuses a response without this header.
        if (!response.Headers.Contains("Access-Control-Allow-Origin"))
        {
            var trace = await response.GetTraceAsync();
            Assert.Fail(trace.ToString());
        }
    }

    [Test]
    public async Task Inner_exception()
    {
        var response = await CreateClient().GetAsync("/receipt");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Missing_service()
    {
        var response = await CreateClient().GetAsync("/prices");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Request_timeout()
    {
        var response = await CreateClient().GetAsync("/report");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    [Test]
    public async Task Refused_outgoing_call()
    {
        var response = await CreateClient().GetAsync("/stock");

        await response.ShouldHaveStatusAsync(HttpStatusCode.OK);
    }

    private static HttpClient CreateClient() => Factory.CreateClient();

    private static WebApplicationFactory<Program> StartShop()
    {
        var environment = Environment.GetEnvironmentVariable("SHOP_ENVIRONMENT") ?? "Development";
        var factory = new WebApplicationFactory<Program>()
            .WithWebHostBuilder(builder => builder.UseEnvironment(environment))
            .WithPipelineTraces(options => options.Output = WriteOutput);

        // Start the server now. Tests that run in parallel would each start one.
        _ = factory.Server;
        return factory;
    }
}
