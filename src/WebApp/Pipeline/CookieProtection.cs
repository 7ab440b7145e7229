using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.Mvc;
using WebApp.Data;

namespace WebApp.Pipeline;

/// <summary>What keeps cookies and form tokens private.</summary>
public static class CookieProtection
{
    public static IServiceCollection AddCookieProtection(this IServiceCollection services)
    {
        services.AddAntiforgery(antiforgery => antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest);
        services.Configure<CookieTempDataProviderOptions>(tempData => tempData.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest);

        // These keys encrypt every cookie. If they did not outlive a restart, it would sign everyone out.
        services.AddDataProtection().SetApplicationName(SiteOptions.Name);
        services.AddOptions<KeyManagementOptions>().PostConfigure<DataDirectory, ILoggerFactory>((keys, data, logs) =>
            keys.XmlRepository ??= new FileSystemXmlRepository(new DirectoryInfo(data["keys"]), logs));
        return services;
    }
}
