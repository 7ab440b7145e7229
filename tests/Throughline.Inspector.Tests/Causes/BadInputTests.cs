using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tests.Causes;

public sealed class BadInputTests
{
    private const string Good = """{"nickname":"Ada","age":36}""";

    [Theory]
    [InlineData("/mvc", """{"age":36}""", "invalid-fields", "and so is Nickname. The action never ran.")]
    [InlineData("/mvc", """{"nickname":"Ada","age":200}""", "invalid-fields", "between 1 and 120.\"). The action")]
    [InlineData("/mvc", """{"nickname":"Ada","password":"hunter2"}""", "invalid-fields", "Password (its message")]
    [InlineData("/mvc", """{"age":"hunter2"}""", "invalid-json", "at $.age (line 1, position 16)")]
    [InlineData("/mvc", """{"age":thunter2}""", "invalid-json", "at $.age")]
    [InlineData("/mvc", "", "body-missing", "the parameter member")]
    [InlineData("/minimal", "{\n\"age\":1,}", "invalid-json", "line 2")]
    [InlineData("/minimal", "", "body-missing", "member")]
    public async Task A_bad_body_is_explained_without_its_values(string path, string json, string kind, string words)
    {
        await using var app = await StartAsync();

        var trace = await app.TraceAsync(path, Json(json));

        AssertCause(trace, kind, words);
        Assert.DoesNotContain("hunter2", trace["causes"]!.ToJsonString());
        AssertNone(await app.TraceAsync(path, Json(Good)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_parameter_is_named_whether_the_framework_throws_or_logs(bool throws)
    {
        await using var app = await StartAsync(
            services => services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = throws));

        AssertCause(await app.TraceAsync("/list"), "parameter-missing", "query string for the parameter \"int size\"");
        AssertCause(await app.TraceAsync("/list?size=big"), "parameter-invalid", "int size");
        AssertCause(await app.TraceAsync("/minimal", Json("{")), "invalid-json", "never ran");
        AssertNone(await app.TraceAsync("/list?size=5"));
    }

    [Theory]
    [InlineData("/mvc")]
    [InlineData("/minimal")]
    public async Task The_stage_that_read_the_body_is_named(string path)
    {
        await using var app = await StartAsync();

        AssertCause(await app.TraceAsync(path, Json(Good), ("Audit", "read")), "body-already-read", "Audit");
        AssertCause(await app.TraceAsync(path, Json(Good), ("Audit", "buffer")), "body-already-read", "Audit");
        AssertCause(await app.TraceAsync(path, Json("{"), ("Audit", "rewind")), "invalid-json", "line 1");
        AssertNone(await app.TraceAsync(path, Json(Good), ("Audit", "rewind")));
    }

    [Theory]
    [InlineData("/mvc/form")]
    [InlineData("/form")]
    public async Task Antiforgery_says_where_it_looked(string path)
    {
        await using var app = await StartAsync();
        var tokens = (await (await app.SendAsync("/tokens")).Content.ReadAsStringAsync(
            TestContext.Current.CancellationToken)).Split(' ');
        var cookie = ("Cookie", $"guard={tokens[0]}");

        AssertCause(await app.TraceAsync(path, Form()), "antiforgery-cookie-missing", "the cookie guard");
        var stray = await app.TraceAsync(path, Form(), cookie, ("X-XSRF-TOKEN", tokens[1]));
        AssertCause(stray, "antiforgery-token-missing", "does not read the header X-XSRF-TOKEN");
        var mangled = await app.TraceAsync(path, Form(), cookie, ("RequestVerificationToken", "mangled"));
        AssertCause(mangled, "antiforgery-token-invalid", "could not be decrypted");
        AssertNone(await app.TraceAsync(path, Form(), cookie, ("RequestVerificationToken", tokens[1])));
    }

    [Fact]
    public async Task A_form_from_another_origin_is_explained()
    {
        Assert.SkipUnless(HostRuntime.Current.AddsStagesInRouting, "Needs .NET 11: .ci/test-on-11");
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapPost("/form", ([FromForm] string name) => name));

        var forged = await app.TraceAsync("/form", Form(), ("Sec-Fetch-Site", "cross-site"));

        AssertCause(forged, "csrf-cross-origin", "Sec-Fetch-Site is cross-site");
        AssertNone(await app.TraceAsync("/form", Form(), ("Sec-Fetch-Site", "same-origin")));
    }

    [Fact]
    public async Task A_refused_host_is_shown_beside_the_setting()
    {
        await using var app = await StartAsync(settings: "AllowedHosts=shop.example.test;127.0.0.1");

        var trace = await app.TraceAsync("/list?size=5", null, ("Host", "localhost"));

        AssertCause(trace, "host-not-allowed", "\"localhost\", but AllowedHosts is \"shop.example.test;127.0.0.1\"");
        AssertNone(await app.TraceAsync("/list?size=5", null, ("Host", "shop.example.test")));
    }

    [Fact]
    public async Task A_limit_is_named_with_the_place_that_sets_it()
    {
        await using var app = await StartAsync(services => services
            .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = 100)
            .Configure<FormOptions>(form => form.ValueCountLimit = 1));
        var twoFields = new FormUrlEncodedContent([new("name", "Ada"), new("city", "London")]);

        var large = await app.TraceAsync("/minimal", Json(Good.PadRight(150)));
        await app.SendAsync("/mvc/small", Json(Good));

        AssertCause(await app.LatestTraceAsync(), "body-too-large", "10 bytes, which is set by [RequestSizeLimit]");
        AssertCause(large, "body-too-large", "150 bytes is over the limit of 100 bytes, which is set by Kestrel");
        AssertCause(await app.TraceAsync("/mvc/open", twoFields), "form-limit", "ValueCountLimit of 1");
        AssertNone(await app.TraceAsync("/mvc/open", Form()));
    }

    [Fact]
    public async Task The_filter_that_answered_is_named()
    {
        await using var app = await StartAsync();

        AssertCause(await app.TraceAsync("/mvc/tenant"), "filter-stopped", "NeedsTenant");
        AssertCause(await app.TraceAsync("/closed"), "filter-stopped", "The handler never ran.");
        AssertNone(await app.TraceAsync("/mvc/tenant", null, ("Tenant", "one")));
    }

    private static StringContent Json(string text) => new(text, Encoding.UTF8, "application/json");

    private static FormUrlEncodedContent Form() => new([new("name", "Ada")]);

    private static void AssertCause(JsonNode trace, string kind, string words)
    {
        var first = trace["causes"].Items().FirstOrDefault();
        Assert.True(first?.Text("kind") == kind, $"Not {kind}: {trace.Text("summary")}");
        Assert.True(first!.Text("message")!.Contains(words), $"No \"{words}\" in: {first.Text("message")}");
    }

    private static void AssertNone(JsonNode trace)
    {
        Assert.Equal(200, (int)trace["status"]!);
        Assert.Empty(trace["causes"].Items());
    }

    private static Task<SmallApp> StartAsync(Action<IServiceCollection>? configure = null, params string[] settings) =>
        SmallApp.StartInspectedAsync(
            app =>
            {
                app.UseMiddleware<Audit>();
                app.UseAntiforgery();
                app.MapControllers();
                app.MapPost("/minimal", (Member member) => "Saved");
                app.MapPost("/form", ([FromForm] string name) => name);
                app.MapGet("/list", (int size) => size);
                app.MapGet("/closed", () => "Open").AddEndpointFilter((_, _) => new(Results.BadRequest()));
                app.MapGet("/tokens", (IAntiforgery antiforgery, HttpContext context) =>
                {
                    var tokens = antiforgery.GetTokens(context);
                    return $"{tokens.CookieToken} {tokens.RequestToken}";
                });
            },
            services =>
            {
                services.AddAntiforgery(antiforgery => antiforgery.Cookie.Name = "guard");
                var parts = services.AddControllersWithViews().PartManager;
                parts.ApplicationParts.Clear();
                parts.FeatureProviders.Add(new OnlyMembers());
                configure?.Invoke(services);
            },
            settings);

    public sealed class Member
    {
        public string Nickname { get; set; } = null!;

        [Range(1, 120)]
        public int Age { get; set; } = 1;

        [CustomValidation(typeof(Member), nameof(RepeatValue))]
        public string? Password { get; set; }

        public static ValidationResult? RepeatValue(string? value) =>
            value is null ? ValidationResult.Success : new ValidationResult($"{value} is too weak.");
    }

    [ApiController]
    [Route("mvc")]
    public sealed class MembersController : ControllerBase
    {
        [HttpPost]
        public OkResult Add(Member member) => Ok();

        [HttpPost("small")]
        [RequestSizeLimit(10)]
        public OkResult Small(Member member) => Ok();

        [HttpPost("form")]
        [ValidateAntiForgeryToken]
        public OkResult Guarded([FromForm] string name) => Ok();

        [HttpPost("open")]
        public OkResult Open([FromForm] string name) => Ok();

        [HttpGet("tenant")]
        [NeedsTenant]
        public OkResult Tenant() => Ok();
    }

    private sealed class NeedsTenantAttribute : ActionFilterAttribute
    {
        public override void OnActionExecuting(ActionExecutingContext context)
        {
            if (!context.HttpContext.Request.Headers.ContainsKey("Tenant"))
            {
                context.Result = new BadRequestResult();
            }
        }
    }

    private sealed class OnlyMembers : IApplicationFeatureProvider<ControllerFeature>
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature) =>
            feature.Controllers.Add(typeof(MembersController).GetTypeInfo());
    }

    private sealed class Audit(RequestDelegate next)
    {
        public async Task InvokeAsync(HttpContext context)
        {
            string? mode = context.Request.Headers["Audit"];
            if (mode is "buffer" or "rewind")
            {
                context.Request.EnableBuffering();
            }

            if (mode is not null)
            {
                await context.Request.Body.CopyToAsync(Stream.Null);
            }

            if (mode is "rewind")
            {
                context.Request.Body.Position = 0;
            }

            await next(context);
        }
    }
}
