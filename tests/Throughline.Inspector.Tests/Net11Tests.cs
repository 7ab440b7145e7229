using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tests;

/// <summary>The stages that the host of .NET 11 runs inside routing.</summary>
public sealed class Net11Tests
{
    private const string Friend = "https://friend.example";

    private static readonly (string, string)[] FromFriend = [("Origin", Friend), ("Sec-Fetch-Site", "cross-site")];

    public Net11Tests() => Assert.SkipUnless(HostRuntime.Current.AddsStagesInRouting, "Needs .NET 11: .ci/test-on-11");

    private static FormUrlEncodedContent Form => new([new("name", "Ada")]);

    [Fact]
    public async Task The_hosts_authentication_and_authorization_are_steps_after_routing()
    {
        await using var app = await SmallApp.StartAsync(
            app =>
            {
                app.UsePipelineInspector();
                app.UseRouting();
                app.MapGet("/private", () => "Private").RequireAuthorization();
            },
            services => services.AddAuthorization().AddAuthentication().AddCookie());

        var trace = await app.TraceAsync("/private");
        var fromRouting = (await app.StagesAsync()).SkipWhile(stage => stage.Text("name") != "Routing").ToList();

        Assert.Empty(app.Services.GetPipelineFindings(FindingSeverity.Note));
        Assert.Equal(
            ["Routing", "Authentication", "Authorization", "CsrfProtection", "Endpoint"],
            fromRouting.Select(stage => stage.Text("name")));
        Assert.All(fromRouting.Skip(1), stage => Assert.True((bool)stage["implicit"]!));
        Assert.Equal("Authorization", trace.Text("answeredBy"));
    }

    [Fact]
    public async Task A_rewrite_below_the_hosts_authorization_is_checked_again_and_is_no_fault()
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseRouting();
            app.UseRewriter(new RewriteOptions().AddRewrite("^docs$", "private", skipRemainingRules: true));
            app.MapGet("/private", () => "Private").RequireAuthorization();
        });

        Assert.Equal(HttpStatusCode.Unauthorized, (await app.SendAsync("/docs")).StatusCode);
        Assert.Empty(app.Services.GetPipelineFindings());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_form_needs_no_UseAntiforgery_and_the_trace_says_who_refused_another_site(bool throws)
    {
        await using var app = await SmallApp.StartInspectedAsync(
            MapForm,
            services => services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = throws));

        var own = await app.TraceAsync("/form", Form, ("Sec-Fetch-Site", "same-origin"));
        var forged = await app.TraceAsync("/form", Form, FromFriend);

        Assert.Empty(app.Services.GetPipelineFindings(FindingSeverity.Note));
        Assert.Equal((200, 400), ((int)own["status"]!, (int)forged["status"]!));
        Assert.DoesNotContain("CSRF", own.Text("summary"));
        Assert.Contains("because the host's CSRF protection", forged.Text("summary"));
        Assert.Contains($"Origin: {Friend}", forged.Text("summary"));
        Assert.Contains("CsrfProtection", forged["steps"].Items().Select(step => step.Text("name")));
    }

    [Fact]
    public async Task With_the_protection_off_a_form_needs_UseAntiforgery()
    {
        await using var app = await SmallApp.StartInspectedAsync(MapForm, settings: "DisableCsrfProtection=true");

        Assert.Equal(HttpStatusCode.InternalServerError, (await app.SendAsync("/form", Form)).StatusCode);
        Assert.Equal(["Antiforgery"], Assert.Single(app.Services.GetPipelineFindings()).Stages);
    }

    [Fact]
    public async Task Antiforgery_above_routing_checks_no_token_and_nothing_throws()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseAntiforgery();
                app.UseRouting();
                MapForm(app);
            },
            services => services.AddAntiforgery());

        var findings = app.Services.GetPipelineFindings();

        Assert.Equal(HttpStatusCode.OK, (await app.SendAsync("/form", Form)).StatusCode);
        Assert.Contains("No token is checked", findings.Single(found => found.Code == "TL0010").Message);
    }

    [Theory]
    [InlineData("default", false, "has no AllowCredentials")]
    [InlineData("default", true, null)]
    [InlineData("endpoint", false, "has no AllowCredentials")]
    [InlineData("endpoint", true, null)]
    [InlineData("UseCors", true, "Make that policy the default one")]
    public async Task An_allowed_origin_is_reported_just_when_its_form_is_refused(
        string policyIsOn, bool allowsCredentials, string? message)
    {
        var policy = new CorsPolicy { Origins = { Friend }, SupportsCredentials = allowsCredentials };
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                _ = policyIsOn == "UseCors" ? app.UseCors("friend") : app.UseCors();
                var form = app.MapPost("/form", ([FromForm] string name) => name);
                if (policyIsOn == "endpoint")
                {
                    form.RequireCors("friend");
                }
            },
            services => services.AddCors(cors =>
                cors.AddPolicy(policyIsOn == "default" ? cors.DefaultPolicyName : "friend", policy)));

        var response = await app.SendAsync("/form", Form, FromFriend);
        var findings = app.Services.GetPipelineFindings(FindingSeverity.Note);

        if (message is null)
        {
            Assert.Equal(HttpStatusCode.OK, response.StatusCode);
            Assert.Empty(findings);
            return;
        }

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Equal(("TL0060", FindingSeverity.Warning), (Assert.Single(findings).Code, findings[0].Severity));
        Assert.Contains(message, findings[0].Message);
    }

    private static void MapForm(WebApplication app) => app.MapPost("/form", ([FromForm] string name) => name);
}
