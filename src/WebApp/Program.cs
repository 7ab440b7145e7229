using System.Diagnostics;
using WebApp;
using WebApp.Accounts;
using WebApp.Api;
using WebApp.Articles;
using WebApp.Commands;
using WebApp.Data;
using WebApp.Errors;
using WebApp.Guide;
using WebApp.Localization;
using WebApp.Pipeline;
using WebApp.Pipeline.Caching;
using WebApp.Pipeline.Rewriting;
using WebApp.Preview;
using WebApp.ReadingList;

// 1. Services: what the app is made of.

var commandLine = CommandLine.Parse(args);
var builder = SiteHost.CreateBuilder(commandLine.Settings);

builder.Services.AddDatabase().AddAccounts().AddArticles().AddGuide().AddReadingList().AddPreview().AddApi();
builder.Services.AddTransportSecurity().AddOperations().AddRewriteRules().AddApiCors();
builder.Services.AddCookieProtection().AddLimits().AddRateLimits().AddCaches().AddCompression();
builder.Services.AddPipelineInspector();

// Views are compiled with the project. TempData travels in a cookie, so it needs no session.
builder.Services.AddRazorPages();
builder.Services.AddControllersWithViews(mvc => mvc.RequireAntiforgeryTokens())
    .AddViewOptions(views => views.HtmlHelperOptions.ClientValidationEnabled = false)
    .AddCookieTempDataProvider()
    .AddCultureRoutes()         // a convention puts {culture} in front of every page's route,
    .AddLocalizationFilter();   // and a middleware filter reads it back once routing has run

builder.AddHostingChoices();    // Redis, Azure, another container or server, telemetry: each only if a setting asks
var app = builder.Build();
app.UsePipelineInspector();     // in Development, /_pipeline draws each request on the lines below
var timing = app.Services.GetRequiredService<RequestTiming>();

// 2. The pipeline. A request goes down this list until a stage answers; the response comes back up it.

// First, so that every later stage sees the visitor's scheme and address instead of the proxy's.
app.UseForwardedHeaders();

// Before anything that reads the path: moves the prefix that the site is mounted under out of it.
app.UsePathBase(app.Configuration.GetPathBase());

// Before the exception handler, so that it logs each request once, with the status that was really sent.
app.UseMiddleware<RequestLogMiddleware>();

// Timing: inline middleware. Once next() returns the headers have gone, so the header is set as they leave.
app.Use(async (context, next) =>
{
    var started = Stopwatch.GetTimestamp();
    context.Response.OnStarting(() => RequestTiming.AddHeader(context.Response, started));
    await next(context);
    timing.WarnIfSlow(context, started);
});

// Before the caches, which answer by themselves: a cache hit gets an id of its own too.
app.UseMiddleware<RequestIdMiddleware>();

// Before the first stage that can answer, so that redirects, files and errors all carry the headers.
app.UseMiddleware<SecurityHeadersMiddleware>();

// Early, because it catches only what is thrown below it.
if (app.Environment.IsDevelopment())
{
    app.UseDeveloperExceptionPage();
}
else
{
    app.UseExceptionHandler("/error", createScopeForErrors: true);

    // Browsers remember this for a year, which nobody wants for localhost.
    app.UseHsts();
}

// Gives a page to any empty 4xx or 5xx from below, by running the rest of the pipeline again for /error.
app.UseStatusCodePagesWithReExecute("/error");

// A branch that never rejoins. Before the HTTPS redirect, so that a load balancer can ask over plain HTTP.
app.Map(Ping.Path, ping => ping.Run(Ping.AnswerAsync));

// Before any content, so that none goes out in the clear. Does nothing until an HTTPS port is known.
app.UseHttpsRedirection();

// Public files leave here and skip the cost of the rest. Nothing below can protect them.
app.UseStaticFiles(Downloads.Files);

// Lists the same folder, and no other.
app.UseDirectoryBrowser(Downloads.Listing);

// Before authorization, so that it judges the final path. The rules are in RewriteRules.cs.
app.UseRewriter();

// Picks the endpoint without running it, for the stages below to read. Written out, or the host would put it first.
app.UseRouting();

// After routing, for each endpoint's own limit. After the exception handler, or a 504 would become a 499.
app.UseRequestTimeouts();

// Before everything that can refuse a call or answer it from a cache, or the calling script could not read the answer.
app.UseCors();

// A short circuit. After routing, to let health checks and assets by; before anything that reads the database.
app.UseMiddleware<MaintenanceMiddleware>();

// Turns the cookie or token into a user. Written out, or the host would put it ahead of everything above.
app.UseAuthentication();

// After authentication, to count by user. Before authorization, so that refused requests count too.
app.UseRateLimiter();

// Needs both the endpoint and the user.
app.UseAuthorization();

// After authentication, because it looks the user up: no write endpoint has to check for a suspension itself.
app.UseMiddleware<SuspensionMiddleware>();

// Before antiforgery, which would take a form that is too large or unreadable for a bad token. Ignores a GET's body.
app.UseMiddleware<RequestBodyMiddleware>();

// Checks the forms that minimal APIs bind (MVC has a filter). After authentication: a token belongs to a user.
app.UseAntiforgery();

// A branch that rejoins. Session slows whatever it runs on, so after routing only the endpoints that ask get it.
app.UseWhen(UsesSessionAttribute.IsOnEndpoint, branch => branch.UseSession());

// Lets an endpoint accept a socket: the editor's live preview.
app.UseWebSockets();

if (app.CachingIsEnabled())
{
    // Visitors' pages, until an edit evicts them. After authentication, or it could not tell who is a visitor.
    app.UseOutputCache();

    // Follows Cache-Control, as a proxy would: the feed, the sitemap and /api/time.
    app.UseResponseCaching();
}

// After the caches, so that they store compressed bytes and a hit is not compressed again.
app.UseResponseCompression();

// 3. Endpoints. They run at the bottom of the pipeline, wherever they are written.

app.MapStaticAssets().WithMetadata(new AlwaysAvailableAttribute());
app.MapControllers().WithStaticAssets().AnswerHeadLikeGet();
app.MapRazorPages().WithStaticAssets();
app.MapMinimalApi().AnswerHeadLikeGet();
app.MapApiDescription();
app.MapPreview();
app.MapArticleService();
app.MapHealth();

// Brings the database up to date and serves the site, or runs a command such as "backup".
return await commandLine.RunAsync(app);
