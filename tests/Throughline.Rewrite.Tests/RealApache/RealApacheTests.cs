using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Throughline.Rewrite.Tests.RealApache;

/// <summary>Gives the same rules and the same requests to Apache and to an app.</summary>
[Trait("Speed", "Slow")]
public sealed partial class RealApacheTests
{
    [Fact]
    public async Task The_app_answers_with_the_status_and_location_that_Apache_does()
    {
        var cases = RuleCases.All();
        var virtualHost = "RewriteEngine On\n" + string.Join('\n', cases.Select(entry => entry.Rules));
        var htaccess = "RewriteBase /base/\n" + virtualHost.Replace("RewriteRule ^/", "RewriteRule ^");
        using var apache = new ApacheServer(virtualHost, htaccess);
        await apache.WaitUntilListeningAsync();

        string[] differences =
        [
            .. await CompareAsync(cases, "site.conf", virtualHost, apache.VirtualHostPort),
            .. await CompareAsync(cases, ".htaccess", htaccess, apache.HtaccessPort),
        ];

        Assert.True(differences.Length == 0, string.Join('\n', differences));
    }

    private static async Task<List<string>> CompareAsync(RuleCase[] cases, string file, string rules, int port)
    {
        await using var app = new TinyApp();
        app.WithRules(file, rules);
        using var toApache = new HttpClient(new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = false,
            ResponseHeaderEncodingSelector = (_, _) => Encoding.UTF8,
        });
        toApache.BaseAddress = new Uri($"http://127.0.0.1:{port}");

        var differences = new List<string>();
        foreach (var entry in cases)
        {
            foreach (var address in entry.Addresses)
            {
                var expected = await AskApacheAsync(toApache, address);
                var actual = await AskAppAsync(app, address);
                if (actual != expected)
                {
                    var rule = entry.Rules.ReplaceLineEndings(" | ");
                    differences.Add($"{file} {address}: Apache {expected}, app {actual}. {rule}");
                }
            }
        }

        return differences;
    }

    private static async Task<string> AskApacheAsync(HttpClient client, string address)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.Host = "localhost";
        request.Headers.Add("X-Edition", "old");
        using var response = await client.SendAsync(request);
        response.Headers.NonValidated.TryGetValues("Location", out var location);
        return Describe((int)response.StatusCode, location.ToString());
    }

    // Not through the test server's HttpClient, which drops a question mark that nothing follows.
    private static async Task<string> AskAppAsync(TinyApp app, string address)
    {
        var path = address.Split('?')[0];
        var answered = await app.Server.SendAsync(http =>
        {
            http.Request.Method = HttpMethods.Get;
            http.Request.Path = PathString.FromUriComponent(path);
            http.Request.QueryString = new QueryString(address[path.Length..]);
            http.Request.Headers["X-Edition"] = "old";
        });
        await answered.Response.Body.CopyToAsync(Stream.Null);
        return Describe(answered.Response.StatusCode, answered.Response.Headers.Location.ToString());
    }

    // Apache writes its own origin out, and sends raw some characters that a browser then escapes.
    private static string Describe(int status, string location) =>
        $"{status} {string.Concat(OwnOrigin().Replace(location, "").Select(EscapeAsBrowser))}";

    private static string EscapeAsBrowser(char character) =>
        character is > ' ' and <= '~' ? $"{character}" : Uri.EscapeDataString($"{character}");

    [GeneratedRegex(@"^http://localhost(:\d+)?(?=/)")]
    private static partial Regex OwnOrigin();
}
