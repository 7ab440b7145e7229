// The whole app is put together in this file: 1. services, 2. the pipeline, 3. endpoints, 4. the run.
// New to ASP.NET Core? "dotnet new throughline --minimal" has the same main features in about 100 lines.

using System.Diagnostics;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.WebEncoders;
using WebApp;
using WebApp.Accounts;
using WebApp.Admin;
using WebApp.Api;
using WebApp.Commands;
using WebApp.Data;
using WebApp.Errors;
using WebApp.Localization;
using WebApp.Mail;
using WebApp.Pipeline;
using WebApp.Pipeline.Caching;
using WebApp.Pipeline.Rewriting;
using WebApp.Profiles;

// If a wrong setting or a busy port stops the start, print a plain message instead of a stack trace.
StartUpFailures.ReportPlainly();

var commandLine = CommandLine.Parse(args);
var builder = WebApplication.CreateBuilder(new WebApplicationOptions
{
    Args = commandLine.Settings,
    ContentRootPath = AppFolders.PublishedFolder,
});

// 1. Services: the objects and options that dependency injection hands to whoever asks for them.

// Settings. Each section of appsettings.json fills a class, and is checked when the app starts.
builder.Configuration.AddSolutionSettingsFile(builder.Environment);
builder.Services.AddOptionsWithValidateOnStart<SiteOptions, SiteOptionsValidator>().BindConfiguration("Site");
builder.Services.AddOptionsWithValidateOnStart<RateLimits, RateLimitsValidator>().BindConfiguration("RateLimits");
builder.Services.AddOptionsWithValidateOnStart<RequestLogOptions>().BindConfiguration("RequestLog");
builder.Services.AddOptionsWithValidateOnStart<MaintenanceOptions>().BindConfiguration("Maintenance");
builder.Services.AddOptionsWithValidateOnStart<CachingOptions>().BindConfiguration("Caching");
builder.Services.AddOptionsWithValidateOnStart<DemoOptions>().BindConfiguration("Demo");

// The web server.
builder.WebHost.ConfigureKestrel(kestrel =>
{
    kestrel.AddServerHeader = false;
    kestrel.Limits.MaxRequestBodySize = Limits.MaxBodyBytes;
});

// Finds the build's compressed CSS and scripts under "dotnet run". The host does so only in Development.
builder.WebHost.UseStaticWebAssets();

// StartUpFailures reports a failed start, and our request log a failed request. These two would repeat them.
builder.Logging.AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);
builder.Logging.AddFilter(typeof(ExceptionHandlerMiddleware).FullName, LogLevel.None);

// The database. A context is scoped: each request gets one of its own.
builder.Services.AddSingleton<DataDirectory>();
builder.Services.AddSingleton(SqliteFile.Find);
builder.Services.AddDbContext<SiteDb, SqliteDb>((services, database) =>
    database.UseSqlite(services.GetRequiredService<SqliteFile>().ConnectionString));

// Authentication. Identity stores users, checks passwords and adds the sign-in cookie.
builder.Services.AddIdentity<SiteUser, IdentityRole>(IdentityRules.Configure)
    .AddEntityFrameworkStores<SiteDb>()
    .AddUserManager<SiteUserManager>()
    .AddSignInManager<SiteSignInManager>()
    .AddErrorDescriber<LocalizedIdentityErrors>()
    .AddUserValidator<VanityNameValidator>()
    .AddDefaultTokenProviders();
builder.Services.ConfigureApplicationCookie(SignInCookie.Configure);
builder.Services.AddAuthentication().AddBearerToken(IdentityConstants.BearerScheme);

// A changed password signs other browsers out within this time.
builder.Services.Configure<SecurityStampValidatorOptions>(stamp =>
    stamp.ValidationInterval = TimeSpan.FromMinutes(1));

// Authorization. [Authorize(Policy = "Admin")] asks for this policy.
builder.Services.AddSingleton<IAuthorizationHandler, StillAdminHandler>();
builder.Services.AddAuthorizationBuilder().AddPolicy(SiteUser.AdminRole, policy => policy
    .RequireRole(SiteUser.AdminRole)
    .AddRequirements(new StillAdminRequirement()));

// Data protection's keys encrypt every cookie. They are kept in files, or a restart would sign everyone out.
builder.Services.AddDataProtection().SetApplicationName(SiteOptions.Name);
builder.Services.AddOptions<KeyManagementOptions>().PostConfigure<DataDirectory, ILoggerFactory>(KeyFiles.Configure);

// A cookie that was set over HTTPS is never sent over plain HTTP.
builder.Services.AddAntiforgery(antiforgery =>
{
    antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
    antiforgery.SuppressXFrameOptionsHeader = true; // SecurityHeadersMiddleware sends a stricter one
});

// HTTPS, and which proxies may speak for a visitor.
builder.Services.AddHsts(hsts => hsts.MaxAge = TimeSpan.FromDays(365));
builder.Services.AddOptions<ForwardedHeadersOptions>().Configure<IConfiguration>(KnownProxies.Configure);

// CORS. Our provider picks the policy for everything under /api that names none of its own.
builder.Services.AddCors(cors => ApiCors.AddPolicy(cors, builder.Configuration));
builder.Services.AddSingleton<ICorsPolicyProvider, ApiCorsPolicyProvider>();

// How often a client may ask, and how long a request may take.
builder.Services.AddRateLimiter(RateLimiting.Configure);
builder.Services.AddRequestTimeouts(timeouts =>
    timeouts.DefaultPolicy = new RequestTimeoutPolicy { Timeout = TimeSpan.FromSeconds(30) });

// The output cache keeps the pages that name a policy. The response cache follows the Cache-Control header.
builder.Services.AddSingleton<PageCache>();
builder.Services.AddOutputCache(cache =>
{
    cache.SizeLimit = 32 * Limits.Megabyte;
    cache.UseCaseSensitivePaths = true;
    cache.AddPolicy(PageCache.Visitors, CachePolicies.ForVisitors);
});
builder.Services.AddResponseCaching(cache =>
{
    cache.SizeLimit = 16 * Limits.Megabyte;
    cache.UseCaseSensitivePaths = true;
});

// Compression, by Brotli or gzip. Over HTTPS it can give a secret away, so our provider skips pages that hold one.
builder.Services.AddSingleton<IResponseCompressionProvider, SecretAwareCompressionProvider>();
builder.Services.AddResponseCompression(compression =>
{
    compression.EnableForHttps = true;
    compression.MimeTypes = [.. ResponseCompressionDefaults.MimeTypes, "application/atom+xml"];
});

// What our own middleware and rewrite rules ask for.
builder.Services.AddSingleton(TimeProvider.System);
builder.Services.AddSingleton<RequestTiming>();
builder.Services.AddSingleton<RequestIdMiddleware>();
builder.Services.AddSingleton<IDeveloperPageExceptionFilter, DeveloperPagePolicy>();
builder.Services.AddSingleton<IReservedNames, ReservedNames>();

// MVC. Two features need no line here:
//   - precompiled views: the build compiles the files in Views/ into the app, so no request waits for a compiler;
//   - a view component as a tag helper: see the <vc:…> element in Views/Home/Index.cshtml.
var mvc = builder.Services.AddControllersWithViews(options =>
{
    // Localization as a filter: runs the localization middleware inside MVC, where {culture} is known.
    options.Filters.Add(new MiddlewareFilterAttribute(typeof(LocalizationPipeline)));

    // Every POST, PUT and DELETE needs the form's CSRF token. Under /api there are no cookies to forge with.
    options.Filters.Add(new AutoValidateAntiforgeryTokenAttribute());
    options.Conventions.Add(new NoAntiforgeryUnderApi());

    // An ETag lets a browser ask whether its copy of a page is still good.
    options.Filters.Add(new ETagFilter());
    options.CacheProfiles.Add(PageCache.PublicMinute, CachePolicies.PublicMinute);
});
mvc.AddViewOptions(views => views.HtmlHelperOptions.ClientValidationEnabled = false);
builder.Services.AddRazorPages();

// TempData carries a message across a redirect. It travels in a cookie, so it needs no session.
mvc.AddCookieTempDataProvider(tempData => tempData.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest);

// Two languages. Every page's route starts with {culture}, and the translations are in Resources/Text.es.resx.
mvc.AddCultureRoutes();
mvc.AddViewLocalization(LanguageViewLocationExpanderFormat.Suffix);
mvc.AddDataAnnotationsLocalization(messages =>
    messages.DataAnnotationLocalizerProvider = (_, factory) => factory.Create(typeof(Text)));
mvc.AddTranslatedValidationMessages();

// Writes "ñ" as it is. The stock encoder writes "&#xF1;".
builder.Services.AddSingleton(services =>
{
    var configured = services.GetRequiredService<IOptions<WebEncoderOptions>>().Value.TextEncoderSettings;
    return HtmlEncoder.Create(configured ?? new TextEncoderSettings(UnicodeRanges.All));
});

// What /health/ready checks.
builder.Services.AddHealthChecks()
    .AddCheck<DatabaseHealthCheck>("database", timeout: TimeSpan.FromSeconds(5))
    .AddCheck<KeyFiles>("key files");

// The site's own features. Each of these methods is ours.
builder.Services.AddAccountPages();
builder.Services.AddProfiles();
builder.Services.AddMail();
builder.Services.AddApiProblemDetails();

StartUpChecks.CheckLogging(builder.Configuration);
var app = builder.Build();
StartUpChecks.CheckSettings(app);

// 2. The pipeline: a list of middleware. A request goes down it until one answers. The response comes back up.
//
// The host adds some middleware by itself, above everything that is written here:
//   - host filtering, always. It refuses a Host header that the AllowedHosts setting does not list;
//   - UseForwardedHeaders, if ASPNETCORE_FORWARDEDHEADERS_ENABLED is true. The next statement turns that one off;
//   - UseDeveloperExceptionPage, in Development, even if you write your own;
//   - UseRouting, if you map an endpoint and leave that line out;
//   - UseAuthentication, then UseAuthorization, each if its services are registered and you leave its line out.
// At the bottom it adds UseEndpoints, which runs the endpoint that routing picked, and then a 404 for the rest.
// Any other line that you leave out simply does not run.
KnownProxies.TurnOffHostsMiddleware(app.Services);

// Drops an X-Forwarded-Prefix header that is not a plain path. Before the next line, which would trust it.
app.UseMiddleware<ForwardedPrefixMiddleware>();

// Takes the visitor's address and scheme, and any prefix that was stripped, from a proxy's headers.
// Before everything that reads them, so that it sees the visitor instead of the proxy.
app.UseForwardedHeaders();

// Moves a prefix such as /blog out of the path, if the site is mounted under one.
// Before anything that matches on the path.
app.UsePathBase(PathBaseSetting.Read(app.Configuration));

// Logs each request. Before the exception handler, so that it logs the status that was really sent.
app.UseMiddleware<RequestLogMiddleware>();

var timing = app.Services.GetRequiredService<RequestTiming>();

// Timing: inline middleware that reports how long a request took. High up, because it times only what is below it.
app.Use(async (context, next) =>
{
    // Once next() returns, the headers have gone. So this one is set in a callback, just as they leave.
    var started = Stopwatch.GetTimestamp();
    context.Response.OnStarting(() => RequestTiming.AddHeader(context.Response, started));
    await next(context);
    timing.WarnIfSlow(context, started);
});

// Gives each response an id that can be found in the logs. Before the caches, so that a cache hit gets one too.
app.UseMiddleware<RequestIdMiddleware>();

// Adds the headers that tell a browser what a page may do.
// Before anything that can answer, so that redirects, files and errors all carry them.
app.UseMiddleware<SecurityHeadersMiddleware>();

if (app.Environment.IsDevelopment())
{
    // Shows an exception with its stack trace. The host adds this page too, above our request log.
    // Ours is below the log, so the log sees the 500.
    app.UseDeveloperExceptionPage();
}
else
{
    // Turns an exception into the error page. Early, because it catches only what is thrown below it.
    app.UseExceptionHandler("/error", createScopeForErrors: true);

    // Tells browsers to use only HTTPS for a year. Not in Development: nobody wants that for localhost.
    app.UseHsts();
}

// Gives a page to an empty 4xx or 5xx response, by running the rest of the pipeline again for /error.
// Before anything that can refuse a request, because it sees only what comes back from below.
app.UseStatusCodePagesWithReExecute("/error");

// Answers /ping in a branch that never rejoins the pipeline.
// Before the HTTPS redirect, so that a load balancer can ask over plain HTTP.
app.Map(Ping.Path, ping => ping.Run(Ping.AnswerAsync));

// Redirects HTTP to HTTPS, once an HTTPS port is known. Before any content, so that none goes out unencrypted.
app.UseHttpsRedirection();

// Redirects or rewrites an address, by trying these rules in order.
// Before anything that serves or protects a path, so that it sees the final one.
app.UseRewriter(new RewriteOptions()
    // Each IRule that is registered as a service.
    .AddRegisteredRules(app.Services)
    // /en/about/ is redirected to /en/about.
    .Add(new TrailingSlashRule { MovedPages = app.Services.GetService<IMovedPages>() })
    // A vanity URL: /NAME is served by /en/profile/NAME. Each user can choose a name.
    .Add(new VanityUrlRule(app.Services.GetRequiredService<IReservedNames>())));

// Picks the endpoint for this path, but does not run it yet.
// Before all the middleware that reads the endpoint's attributes, such as [Authorize].
app.UseRouting();

// Cancels a request that takes too long, and answers 504. After routing, to read each endpoint's own limit.
// After the exception handler too, which would take the cancellation for a visitor who hung up, and send no 504.
app.UseRequestTimeouts();

// Lets scripts on other sites call whatever is mapped under /api, if Cors:AllowedOrigins lists those sites.
// Before everything that can refuse a call or answer from a cache, or the script could not read that answer.
app.UseCors();

// Answers 503 in maintenance mode, without calling the rest: a short circuit.
// After routing, to let health checks and assets by. Before anything that reads the database.
app.UseMiddleware<MaintenanceMiddleware>();

// Turns the cookie or token into a user, context.User. It refuses nobody.
// Before everything that asks who the user is, and below the exception handler, because it can fail.
app.UseAuthentication();

// Answers 429 to someone who asks too often.
// After authentication, to count by user. Before authorization, so that refused requests count too.
app.UseRateLimiter();

// Refuses a user who may not use this endpoint. After routing and authentication, because it needs both.
app.UseAuthorization();

// Refuses changes from a suspended user, so that no endpoint has to. After authentication, to know the user.
app.UseMiddleware<SuspensionMiddleware>();

// Refuses a body that is too large or unreadable, and ignores the body of a GET.
// Before antiforgery, which would report an unreadable form as a bad token.
app.UseMiddleware<RequestBodyMiddleware>();

// Checks the CSRF token of a form that is sent to a minimal API. MVC does that in a filter.
// After authentication, because a token belongs to a user.
app.UseAntiforgery();

var caching = app.Services.GetRequiredService<IOptions<CachingOptions>>().Value;
if (caching.Enabled)
{
    // Keeps a page for visitors who are not signed in: for ten minutes, or until code calls PageCache.EvictAsync.
    // After authentication, to know who is signed in.
    app.UseOutputCache();

    // Keeps responses that say "Cache-Control: public", as a proxy would.
    // Below the output cache, so that a hit there skips this look-up.
    app.UseResponseCaching();
}

// Compresses responses. After the caches, so that they store compressed bytes and a hit is not compressed again.
app.UseResponseCompression();

// 3. Endpoints: what routing picks from. They run at the bottom of the pipeline, wherever they are written.

// The files in wwwroot/, compressed and fingerprinted by the build. They stay up in maintenance mode.
app.MapStaticAssets().WithMetadata(new AlwaysAvailableAttribute());

// Controllers that have a [Route], then those that have none. Where both match, the [Route] wins.
app.MapControllers().WithStaticAssets().AnswerHeadLikeGet();
app.MapControllerRoute("default", "{culture:culture}/{controller}/{action=Index}/{id?}");
app.MapRazorPages().WithStaticAssets();

// "Live" runs no check, because restarting the process would not mend a database. "Ready" runs them all.
var health = app.MapGroup("/health").WithMetadata(new AlwaysAvailableAttribute());
health.MapHealthChecks("/live", new HealthCheckOptions { Predicate = _ => false });
health.MapHealthChecks("/ready");

// The JSON API. Here [Authorize] asks for a bearer token, which POST /api/token gives for an email and a password.
var api = app.MapGroup("/api").RequireRateLimiting(nameof(RateLimits.Api)).AnswerHeadLikeGet();
api.MapTokens();

// 4. The run. Given a command such as "backup FILE", the program does that job instead of serving.
if (commandLine.HasCommand)
{
    return await commandLine.RunCommandAsync(app);
}

await app.PrepareDatabaseAsync();
StartUpChecks.CheckKeyFiles(app);
app.Run();
return 0;
