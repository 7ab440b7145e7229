using System.Security.Claims;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Throughline.Testing.Tests;

/// <summary>An app in the older style: a Startup class, conventional routes and a global filter.</summary>
public sealed class Cafe : WebApplicationFactory<Program>
{
    protected override IHostBuilder CreateHostBuilder() =>
        new HostBuilder().ConfigureWebHost(web => web.UseStartup<Startup>());

    private sealed class Startup
    {
        public static void ConfigureServices(IServiceCollection services)
        {
            services.AddDataProtection().UseEphemeralDataProtectionProvider();
            services.AddAuthentication().AddCookie();
            services.AddControllers(mvc => mvc.Filters.Add(new AuthorizeFilter()));
        }

        public static void Configure(IApplicationBuilder app)
        {
            app.UseRouting();
            app.UseAuthentication();
            app.UseAuthorization();
            app.UseEndpoints(endpoints => endpoints.MapControllerRoute("default", "{controller}/{action}/{id?}"));
        }
    }
}

public sealed class TablesController : ControllerBase
{
    [AllowAnonymous]
    public IActionResult Enter() =>
        SignIn(new ClaimsPrincipal(new ClaimsIdentity(CookieAuthenticationDefaults.AuthenticationScheme)));

    public IActionResult Book() => Ok();

    public IActionResult Cancel() => Ok();
}
