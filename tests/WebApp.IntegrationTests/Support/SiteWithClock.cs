using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace WebApp.IntegrationTests.Support;

/// <summary>A site whose time passes only when the test says so.</summary>
public sealed class SiteWithClock(TimeProvider clock) : Site
{
    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        base.ConfigureWebHost(builder);
        builder.ConfigureServices(services => services.AddSingleton(clock));
    }
}
