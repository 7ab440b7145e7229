using System.Security.Cryptography;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Throughline.Inspector.LibraryTests;

public class JwtCauseTests
{
    private static readonly SymmetricSecurityKey Key = new(RandomNumberGenerator.GetBytes(32));

    [Theory]
    [InlineData("Bearer TOKEN", null)]
    [InlineData("TOKEN", "does not start with \"Bearer \"")]
    [InlineData("Bearer \"TOKEN\"", "in quotes")]
    [InlineData("Bearer Bearer TOKEN", "twice")]
    [InlineData("Bearer undefined", "a wrong variable")]
    public async Task A_header_in_the_wrong_form_is_described_and_not_quoted(string header, string? words)
    {
        await using var app = await StartAsync();
        var token = MakeToken();

        var trace = await app.TraceAsync("/", null, ("Authorization", header.Replace("TOKEN", token)));

        OnlyCause.Is(trace, words is null ? null : "authorization-header-form", words ?? "");
        Assert.DoesNotContain(token, trace.ToJsonString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("token-expired", "expired at 2020-01-02 00:00:00Z")]
    [InlineData("token-not-yet-valid", "not valid before")]
    [InlineData("token-audience", "the audience \"billing\". It accepts \"shop\"")]
    [InlineData("token-issuer", "the issuer \"login/\". It accepts \"login\"")]
    [InlineData("token-signature", "signature")]
    public async Task A_token_that_failed_says_why(string kind, string words)
    {
        await using var app = await StartAsync();

        var trace = await app.TraceAsync("/", null, ("Authorization", $"Bearer {MakeToken(fault: kind)}"));

        OnlyCause.Is(trace, kind, words);
    }

    [Theory]
    [InlineData("/manage", true, "role-claim-type", "but roles are read from \"role\"")]
    [InlineData("/manage", false, null, "")]
    [InlineData("/subject", true, "claim-renamed", "nameidentifier")]
    [InlineData("/subject", false, null, "")]
    public async Task A_claim_that_the_scheme_renamed_is_found(string path, bool mapClaims, string? kind, string words)
    {
        await using var app = await StartAsync(mapClaims);

        OnlyCause.Is(await app.TraceAsync(path, null, ("Authorization", $"Bearer {MakeToken()}")), kind, words);
    }

    private static string MakeToken(string? fault = null)
    {
        var key = fault == "token-signature" ? new SymmetricSecurityKey(RandomNumberGenerator.GetBytes(32)) : Key;
        var start = fault switch
        {
            "token-expired" => new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc),
            "token-not-yet-valid" => DateTime.UtcNow.AddDays(1),
            _ => DateTime.UtcNow,
        };
        return new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
        {
            Issuer = fault == "token-issuer" ? "login/" : "login",
            Audience = fault == "token-audience" ? "billing" : "shop",
            NotBefore = start,
            Expires = start.AddDays(1),
            Claims = new Dictionary<string, object> { ["sub"] = "17", ["role"] = "manager" },
            SigningCredentials = new SigningCredentials(key, SecurityAlgorithms.HmacSha256),
        });
    }

    private static Task<SmallApp> StartAsync(bool mapClaims = true) => SmallApp.StartAsync(
        app =>
        {
            app.UsePipelineInspector();
            app.MapGet("/", () => "ok").RequireAuthorization();
            app.MapGet("/manage", () => "ok").RequireAuthorization(policy => policy.RequireRole("manager"));
            app.MapGet("/subject", () => "ok").RequireAuthorization(policy => policy.RequireClaim("sub"));
        },
        services => services.AddAuthorization().AddAuthentication().AddJwtBearer(jwt =>
        {
            jwt.MapInboundClaims = mapClaims;
            jwt.TokenValidationParameters = new TokenValidationParameters
            {
                ValidIssuer = "login",
                ValidAudience = "shop",
                IssuerSigningKey = Key,
                RoleClaimType = "role",
            };
        }));
}
