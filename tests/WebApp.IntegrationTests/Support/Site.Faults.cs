using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using WebApp.Data;

namespace WebApp.IntegrationTests.Support;

// Ways to change or break a running site that no request offers.
public partial class Site
{
    /// <summary>Changes the database directly, to break something or to leave the caches as they are.</summary>
    public async Task ExecuteSqlAsync(string sql)
    {
        await using var scope = Services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<SiteDb>().Database.ExecuteSqlRawAsync(sql);
    }

    /// <summary>Checks each sign-in cookie against the database on every request, instead of once a minute.</summary>
    public void CheckCookiesOnEveryRequest()
    {
        var options = Services.GetRequiredService<IOptions<SecurityStampValidatorOptions>>().Value;
        options.ValidationInterval = TimeSpan.Zero;
    }

    /// <summary>Makes every list fail, and every request of a signed-in user.</summary>
    public Task BreakUserTableAsync()
    {
        CheckCookiesOnEveryRequest();
        return ExecuteSqlAsync("""ALTER TABLE "AspNetUsers" RENAME TO "Gone" """);
    }
}
