using Microsoft.EntityFrameworkCore;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Tests;

public sealed class HarmlessTextTests
{
    [Theory]
    [InlineData("?format=json", "Send application/json.")]
    [InlineData("?x=1&pin=1", "It came from 127.0.0.1.")]
    [InlineData("?from=/no/such-page", "Nothing is at /no/such-page.")]
    [InlineData("?role=Admin&list=invoices", "/invoices/{id:guid} needs the role Admin.")]
    [InlineData("?site=https://shop.example", "The origin https://shop.example is not allowed.")]
    [InlineData("?code=404", "It answered 404.")]
    [InlineData("?password=password", "Password: The Password field is required.")]
    [InlineData("", """ "Password": "The Password field is required." """)]
    [InlineData("", "A Bearer token came.")]
    [InlineData("", "/{id?}/{page=1} and /reset/{token:guid} came close.")]
    [InlineData("", "credentials: 'include' needs Access-Control-Allow-Credentials: true.")]
    [InlineData("", "SecurityTokenExpiredException: IDX10223")]
    public void Harmless_text_comes_through_whole(string query, string text) =>
        Assert.Equal(text, RedactorFor(query).Text(NamedSecrets.HideIn(text)));

    [Theory]
    [InlineData("?password=letmein", "Tried letmein.", "Tried [hidden].")]
    [InlineData("?x=k3Jd92hA", "Tried k3Jd92hA.", "Tried [hidden].")]
    [InlineData("?pin=42", "Tried 42.", "Tried [hidden].")]
    [InlineData("", "Password: letmein was tried", "Password: [hidden] was tried")]
    public void A_secret_is_hidden_by_its_name_or_its_look(string query, string text, string shown) =>
        Assert.Equal(shown, RedactorFor(query).Text(NamedSecrets.HideIn(text)));

    [Theory]
    [InlineData(201, "0b9f3c1e77aa", "/articles/0b9f3c1e77aa")]
    [InlineData(302, "my-first-post", "/articles/my-first-post")]
    [InlineData(302, "0b9f3c1e77aa", "/articles/[hidden]")]
    public async Task A_location_keeps_the_id_or_slug_that_was_saved(int status, string saved, string shown)
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapGet("/", async (DbContext db, HttpResponse response) =>
            {
                await db.Database.ExecuteSqlAsync($"SELECT {saved}");
                response.StatusCode = status;
                response.Headers.Location = $"/articles/{saved}";
            }),
            services => services.AddDbContext<DbContext>(options => options.UseSqlite("Data Source=:memory:")));

        var headers = (await app.TraceAsync("/"))["responseHeaders"].Items();

        Assert.Equal(shown, headers.Single(header => header.Text("name") == "Location").Text("value"));
    }

    private static Redactor RedactorFor(string query)
    {
        var request = new DefaultHttpContext().Request;
        request.QueryString = new QueryString(query);
        request.Headers.Origin = "https://shop.example";
        request.Headers.Authorization = "Bearer token";

        var redactor = new Redactor(new HashSet<string>(), "/no/such-page");
        redactor.AddFrom(request);
        return redactor;
    }
}
