using WebApp;
using WebApp.Accounts;
using WebApp.Api;
using WebApp.Articles;
using WebApp.Data;
using WebApp.Guide;
using WebApp.Localization;
using WebApp.Pipeline;
using WebApp.Pipeline.Caching;
using WebApp.Pipeline.Rewriting;

// 1. Services: what the app is made of. Their order does not matter.

var builder = SiteHost.CreateBuilder(args);

builder.Services
    .AddDatabase()
    .AddAccounts()
    .AddArticles()
    .AddGuide()
    .AddTransportSecurity()
    .AddRewriteRules()
    .AddCaches()
    .AddCompression();

// Views are compiled with the project. TempData travels in a cookie, so it needs no session.
builder.Services.AddControllersWithViews(mvc => mvc.RequireAntiforgeryTokens())
    .AddViewOptions(views => views.HtmlHelperOptions.ClientValidationEnabled = false)
    .AddCookieTempDataProvider()
    .AddCultureRoutes()         // a convention puts {culture} in front of every page's route,
    .AddLocalizationFilter();   // and a middleware filter reads it back once routing has run

var app = builder.Build();

// 2. The pipeline. A request goes down this list until a stage answers; the response comes back up it.

// First, so that every later stage sees the visitor's scheme and address instead of the proxy's.
app.UseForwardedHeaders();

// Before anything that reads the path: moves the prefix that the site is mounted under out of it.
app.UsePathBase(app.Configuration.GetPathBase());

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

// Before any content, so that none goes out in the clear. Does nothing until an HTTPS port is known.
app.UseHttpsRedirection();

// Public files leave here and skip the cost of the rest. Nothing below can protect them.
app.UseStaticFiles(Downloads.Files);

// Before routing and authorization, so that both judge the final path. The rules are in RewriteRules.cs.
app.UseRewriter();

// Picks the endpoint without running it. The stages below read its metadata.
app.UseRouting();

// Turns the cookie into a user. Written out, or the host would put it ahead of everything above.
app.UseAuthentication();

// Needs both the endpoint and the user.
app.UseAuthorization();

if (app.CachingIsEnabled())
{
    // Follows Cache-Control, as a proxy would: the feed, the sitemap and /api/time.
    app.UseResponseCaching();

    // Visitors' pages, until an edit evicts them. After authentication, or it could not tell who is a visitor.
    app.UseOutputCache();
}

// After the caches, so that they store compressed bytes and a hit is not compressed again.
app.UseResponseCompression();

// 3. Endpoints. They run at the bottom of the pipeline, wherever they are written.

app.MapStaticAssets();
app.MapControllers().WithStaticAssets().AnswerHeadLikeGet();
app.MapTime().AnswerHeadLikeGet();

await app.PrepareDatabaseAsync();
await app.RunAsync();
