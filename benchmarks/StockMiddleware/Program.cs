// The framework's middleware of src/WebApp/Program.cs, in the same order, with none of the site's own code.
// Its one page is a response that the site gave, headers and all, which the output cache then keeps.
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.Extensions.FileProviders;
using Microsoft.Net.Http.Headers;

const int Megabyte = 1024 * 1024;

var builder = WebApplication.CreateBuilder(args);
builder.WebHost.ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);

builder.Services.AddIdentity<IdentityUser, IdentityRole>();
builder.Services.AddAuthentication().AddBearerToken(IdentityConstants.BearerScheme);
builder.Services.AddAuthorization();
builder.Services.AddAntiforgery();
builder.Services.AddHsts(hsts => hsts.MaxAge = TimeSpan.FromDays(365));
builder.Services.Configure<ForwardedHeadersOptions>(forwarded => forwarded.ForwardedHeaders =
    ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedPrefix);

// As on the site, these two have a policy for the API, and none for a page.
builder.Services.AddCors(cors => cors.AddPolicy("Api", policy => policy.AllowAnyHeader()));
builder.Services.AddRateLimiter(limiter => limiter.AddFixedWindowLimiter("Api", window =>
{
    window.PermitLimit = 100;
    window.Window = TimeSpan.FromMinutes(1);
}));

builder.Services.AddRequestTimeouts(timeouts =>
    timeouts.DefaultPolicy = new RequestTimeoutPolicy { Timeout = TimeSpan.FromSeconds(30) });
builder.Services.AddSession();
builder.Services.AddDistributedMemoryCache();
builder.Services.AddOutputCache(cache =>
{
    cache.SizeLimit = 32 * Megabyte;
    cache.UseCaseSensitivePaths = true;
    cache.AddPolicy("Visitors", policy => policy
        .SetLocking(false)
        .SetVaryByHeader(HeaderNames.AcceptEncoding)
        .Expire(TimeSpan.FromMinutes(10))
        .Tag("pages"));
});
builder.Services.AddResponseCaching(cache =>
{
    cache.SizeLimit = 16 * Megabyte;
    cache.UseCaseSensitivePaths = true;
});
builder.Services.AddResponseCompression(compression =>
{
    compression.EnableForHttps = true;
    compression.MimeTypes = [.. ResponseCompressionDefaults.MimeTypes, "application/atom+xml"];
});

var app = builder.Build();
var noFiles = new NullFileProvider();

app.UseForwardedHeaders();
app.UsePathBase(PathString.Empty);
app.UseExceptionHandler("/error", createScopeForErrors: true);
app.UseHsts();
app.UseStatusCodePagesWithReExecute("/error");
app.Map("/ping", ping => ping.Run(context => context.Response.WriteAsync("pong")));
app.UseHttpsRedirection();
app.UseRewriter(new RewriteOptions().AddRewrite("^a/([0-9]{1,9})$", "short-link/$1", skipRemainingRules: true));
app.UseStaticFiles(new StaticFileOptions { RequestPath = "/downloads", FileProvider = noFiles });
app.UseDirectoryBrowser(new DirectoryBrowserOptions { RequestPath = "/downloads", FileProvider = noFiles });
app.UseRouting();
app.UseRequestTimeouts();
app.UseCors();
app.UseAuthentication();
app.UseRateLimiter();
app.UseAuthorization();
app.UseAntiforgery();
app.UseWhen(context => context.Request.Path.StartsWithSegments("/reading-list"), branch => branch.UseSession());
app.UseWebSockets();
app.UseOutputCache();
app.UseResponseCaching();
app.UseResponseCompression();

var body = File.ReadAllBytes(app.Configuration["Replay"] + ".body");
var headers = File.ReadAllLines(app.Configuration["Replay"] + ".headers").Select(line => line.Split(": ", 2));
app.MapGet("/{culture}/articles/{slug}", ReplayAsync).CacheOutput("Visitors");
app.Run();

async Task ReplayAsync(HttpContext context)
{
    foreach (var header in headers)
    {
        context.Response.Headers[header[0]] = header[1];
    }

    context.Response.ContentLength = body.Length;
    await context.Response.Body.WriteAsync(body);
}
