using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.EntityFrameworkCore;
using WebApp.Data;
using WebApp.Localization;
using WebApp.Pipeline;
using WebApp.Profiles;

var builder = WebApplication.CreateBuilder(args);

// 1. Services: the objects and options that dependency injection hands to whoever asks for them.

builder.Services.AddDbContext<ApplicationDbContext>(database =>
    database.UseSqlite(builder.Configuration.GetConnectionString("DefaultConnection")));

// Accounts, the login cookie, and Identity's ready-made pages under /identity/account.
builder.Services.AddDefaultIdentity<IdentityUser>()
    .AddEntityFrameworkStores<ApplicationDbContext>();

builder.Services.AddRouting(routing => routing.LowercaseUrls = true);
builder.Services.AddSingleton<ReservedNames>();
builder.Services.AddOutputCache(cache => cache.AddPolicy(VisitorCache.Name, VisitorCache.Configure));

// Over HTTPS, compression can give a page's secrets away. Our provider leaves such pages uncompressed.
builder.Services.AddResponseCompression(compression => compression.EnableForHttps = true);
builder.Services.AddSingleton<IResponseCompressionProvider, SafeCompressionProvider>();

// Two features need no line of their own. The build precompiles the views into the app's DLL.
// MVC finds ProfileListViewComponent by itself, and Views/Home/Index.cshtml uses it as <vc:profile-list>.
builder.Services.AddControllersWithViews(mvc =>
    {
        // Runs the localization middleware as a filter: around each action and its view.
        mvc.Filters.Add(new MiddlewareFilterAttribute(typeof(LocalizationPipeline)));

        // Refuses a POST that lacks the hidden token of one of our own forms.
        mvc.Filters.Add(new AutoValidateAntiforgeryTokenAttribute());
    })
    .AddCookieTempDataProvider() // TempData crosses a redirect in a cookie, so it needs no session.
    .AddDataAnnotationsLocalization(SharedResource.UseForValidation);

var app = builder.Build();

// 2. The pipeline: a request goes down this list of middleware until one answers. The response comes back up.

// In Development, the framework shows an exception's stack trace instead of our error page.
if (!app.Environment.IsDevelopment())
{
    // Turns an exception into the error page. It is first, because it catches only what is thrown below it.
    app.UseExceptionHandler("/error", createScopeForErrors: true);

    // Tells browsers to use only HTTPS for this site, for the next 30 days.
    app.UseHsts();
}

// Gives the error page to an error that has no body, such as a 404.
app.UseStatusCodePagesWithReExecute("/error");

// Redirects HTTP to HTTPS, if the app has an HTTPS port. It is above everything that serves content.
app.UseHttpsRedirection();

// Compresses what comes back from below. It is above the cache, so one cached copy suits every browser.
app.UseResponseCompression();

// Rewrites the vanity URL /ada to /profile/details/ada. It is above routing, which must see the new path.
app.UseRewriter(new RewriteOptions().Add(new VanityUrlRule()));

// Picks the endpoint for the path, but does not run it yet. The middleware below can read its attributes.
app.UseRouting();

// Reads the login cookie, and sets HttpContext.User. It refuses nobody.
app.UseAuthentication();

// Enforces [Authorize]. It needs the endpoint and the user, so it is below the two lines that find them.
app.UseAuthorization();

// Answers with a stored copy of a page that has [OutputCache].
// It is below authentication, so that it can tell who is signed in, and keep their pages out of the cache.
app.UseOutputCache();

// 3. Endpoints: what routing picks from. The chosen one runs at the bottom of the pipeline.

// The static files in wwwroot/.
app.MapStaticAssets();

// Controllers, and Identity's Razor Pages. WithStaticAssets lets their views link to a file by its fingerprint.
app.MapControllers().WithStaticAssets();
app.MapRazorPages().WithStaticAssets();

// /es/profile/edit runs ProfileController.Edit in Spanish. /profile/edit runs it in the browser's language.
app.MapControllerRoute("localized", "{culture}/{controller=Home}/{action=Index}/{id?}",
    constraints: new { culture = Languages.Pattern });
app.MapControllerRoute("default", "{controller=Home}/{action=Index}/{id?}");

// Creates the database, or brings it up to date, before the first request.
using (var scope = app.Services.CreateScope())
{
    scope.ServiceProvider.GetRequiredService<ApplicationDbContext>().Database.Migrate();
}

app.Run();
