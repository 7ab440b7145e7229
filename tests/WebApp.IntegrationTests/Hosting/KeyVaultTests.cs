using System.Collections.Concurrent;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Security.KeyVault.Secrets;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace WebApp.IntegrationTests.Hosting;

/// <summary>The real SDK, against a stand-in for the vault's REST API.</summary>
public sealed class KeyVaultTests : IDisposable
{
    private const string Token = "let-me-in";

    private static readonly (string Name, string Value, bool Enabled)[] Secrets =
    [
        ("Site--PublicUrl", "https://from-the-vault.example", true),
        ("Maintenance--Enabled", "true", false),
        ("Hosting--Container", "Autofac", true),
    ];

    private readonly TestCertificate _certificate = new();
    private readonly ConcurrentDictionary<string, bool> _throttled = new();

    [Fact]
    public async Task Enabled_secrets_from_every_page_become_settings_despite_throttling()
    {
        await using var vault = await StandIn.StartAsync(AnswerAsync, _certificate);
        await using var site = new VaultSite(vault.Urls.Single(), _certificate, Token)
        {
            ["Site:PublicUrl"] = "https://overridden.example",
        };

        var sitemap = await site.NewVisitor().GetAsync("/sitemap.xml");

        Assert.Contains("https://from-the-vault.example/", sitemap.Body);
        Assert.Equal("AutofacServiceProvider", site.Services.GetType().Name);
        Assert.False(site.Services.GetRequiredService<IConfiguration>().GetValue<bool>("Maintenance:Enabled"));
        Assert.Equal(
            ["Hosting--Container", "Site--PublicUrl", "page 0", "page 2"],
            _throttled.Keys.Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_vault_that_refuses_the_credential_stops_start_up()
    {
        await using var vault = await StandIn.StartAsync(AnswerAsync, _certificate);
        await using var site = new VaultSite(vault.Urls.Single(), _certificate, "someone-else");

        var failure = Assert.Throws<InvalidOperationException>(() => site.NewVisitor());

        Assert.StartsWith("Hosting:KeyVault names a vault that could not be read: Forbidden", failure.Message);
    }

    public void Dispose() => _certificate.Dispose();

    private static IResult Error(int status, string code) =>
        Results.Json(new { error = new { code, message = code } }, statusCode: status);

    private Task AnswerAsync(HttpContext http) => Answer(http.Request, http.Response.Headers).ExecuteAsync(http);

    private IResult Answer(HttpRequest request, IHeaderDictionary headers)
    {
        if (request.Headers.Authorization.Count == 0)
        {
            headers.WWWAuthenticate =
                """Bearer authorization="https://127.0.0.1/tenant", resource="https://vault.example" """.TrimEnd();
            return Error(401, "Unauthorized");
        }

        if (request.Headers.Authorization != $"Bearer {Token}")
        {
            return Error(403, "Forbidden");
        }

        // Every page and every secret is throttled once.
        var name = request.Path.Value!.Split('/', StringSplitOptions.RemoveEmptyEntries).ElementAtOrDefault(1);
        var skip = int.TryParse(request.Query["$skiptoken"], out var number) ? number : 0;
        if (_throttled.TryAdd(name ?? $"page {skip}", true))
        {
            headers.RetryAfter = "0";
            return Error(429, "Throttled");
        }

        var root = $"https://{request.Host}/secrets";
        if (name is null)
        {
            return Results.Json(new
            {
                value = Secrets.Skip(skip).Take(2)
                    .Select(item => new { id = $"{root}/{item.Name}", attributes = new { item.Enabled } }),
                nextLink = skip + 2 < Secrets.Length
                    ? $"{root}?api-version={request.Query["api-version"]}&$skiptoken={skip + 2}"
                    : null,
            });
        }

        var secret = Secrets.Single(item => item.Name == name);
        return secret.Enabled
            ? Results.Json(new { secret.Value, id = $"{root}/{name}/1", attributes = new { secret.Enabled } })
            : Error(403, "SecretDisabled");
    }

    private sealed class VaultSite(string vault, TestCertificate certificate, string token) : Site
    {
        protected override void ConfigureWebHost(IWebHostBuilder builder)
        {
            this["Hosting:KeyVault"] = vault;
            base.ConfigureWebHost(builder);
            builder.ConfigureServices(services => services
                .AddSingleton(
                    DelegatedTokenCredential.Create((_, _) => new AccessToken(token, DateTimeOffset.MaxValue)))
                .AddSingleton(new SecretClientOptions
                {
                    Transport = new HttpClientTransport(certificate.TrustingHandler()),
                    Retry = { Delay = TimeSpan.FromMilliseconds(10) },

                    // A challenge has to name a parent domain of the vault, and a loopback address has none.
                    DisableChallengeResourceVerification = true,
                }));
        }
    }
}
