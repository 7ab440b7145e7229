using System.Net;
using System.Text.RegularExpressions;

namespace WebApp.Benchmarks.Visitors;

/// <summary>A user who is signed in, with the cookies that a browser would keep.</summary>
public sealed partial class Account : IDisposable
{
    private const string Password = "a benchmark password";

    private readonly CookieContainer _cookies = new();
    private readonly HttpClient _client;

    private Account(Server site)
    {
        var handler = new SocketsHttpHandler
        {
            CookieContainer = _cookies,
            UseProxy = false,
            AllowAutoRedirect = false,
        };
        _client = new HttpClient(handler) { BaseAddress = new Uri(site.Url) };
    }

    /// <summary>Logs in, or registers if there is no such user yet.</summary>
    public static async Task<Account> SignInAsync(Server site, string name)
    {
        var account = new Account(site);
        foreach (var page in new[] { "/en/account/login", "/en/account/register" })
        {
            using var response = await account.PostAsync(page, await account.TokenAsync(page), new()
            {
                ["Email"] = $"{name.ToLowerInvariant()}@example.test",
                ["Password"] = Password,
                ["DisplayName"] = name,
            });
            if (account._cookies.GetAllCookies().Any(cookie => cookie.Name.Contains("Identity")))
            {
                return account;
            }
        }

        account.Dispose();
        throw new InvalidOperationException($"{name} could neither log in nor register.");
    }

    /// <summary>A browser takes a renewed cookie when the site sends one. wrk cannot, so it needs a new one.</summary>
    public static async Task<string> FreshCookieAsync(Server site)
    {
        using var reader = await SignInAsync(site, "Reader");
        return reader._cookies.GetCookieHeader(new Uri(site.Url));
    }

    /// <summary>The CSRF token of the form on that page.</summary>
    public async Task<string> TokenAsync(string page) =>
        Token().Match(await _client.GetStringAsync(page)).Groups[1].Value;

    public Task<HttpResponseMessage> PostAsync(string page, string token, Dictionary<string, string> fields) =>
        _client.PostAsync(page, new FormUrlEncodedContent(fields.Append(new("__RequestVerificationToken", token))));

    public void Dispose() => _client.Dispose();

    [GeneratedRegex("""name="__RequestVerificationToken" type="hidden" value="([^"]+)""")]
    private static partial Regex Token();
}
