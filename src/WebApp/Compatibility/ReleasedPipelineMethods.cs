using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using WebApp.Data;
using WebApp.Errors;

namespace WebApp.Pipeline;

// Released methods that wrap the framework's calls, kept for a Program.cs that calls them.

[Obsolete(Released.SeeProgram)]
public static class AntiforgeryTokens
{
    public static void RequireAntiforgeryTokens(this MvcOptions mvc)
    {
        mvc.Filters.Add(new AutoValidateAntiforgeryTokenAttribute());
        mvc.Conventions.Add(new NoAntiforgeryUnderApi());
    }
}

public static partial class ApiCors
{
    [Obsolete(Released.SeeProgram)]
    public static IServiceCollection AddApiCors(this IServiceCollection services)
    {
        services.AddCors();
        services.AddOptions<CorsOptions>().Configure<IConfiguration>(AddPolicy);
        return services.AddSingleton<ICorsPolicyProvider, ApiCorsPolicyProvider>();
    }
}

[Obsolete(Released.SeeProgram)]
public static class Compression
{
    public static IServiceCollection AddCompression(this IServiceCollection services) => services
        .AddSingleton<IResponseCompressionProvider, SecretAwareCompressionProvider>()
        .AddResponseCompression(compression =>
        {
            compression.EnableForHttps = true;
            compression.Providers.Add<BrotliCompressionProvider>();
            compression.Providers.Add<GzipCompressionProvider>();
            compression.MimeTypes = [.. ResponseCompressionDefaults.MimeTypes, "application/atom+xml"];
        });
}

[Obsolete(Released.SeeProgram)]
public static class CookieProtection
{
    public static IServiceCollection AddCookieProtection(this IServiceCollection services)
    {
        services.AddAntiforgery(antiforgery =>
        {
            antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
            antiforgery.SuppressXFrameOptionsHeader = true;
        });
        services.Configure<CookieTempDataProviderOptions>(
            tempData => tempData.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest);
        services.AddDataProtection().SetApplicationName(SiteOptions.Name);
        services.AddOptions<KeyManagementOptions>().PostConfigure<DataDirectory, ILoggerFactory>(KeyFiles.Configure);
        return services;
    }
}

public static partial class Limits
{
    [Obsolete(Released.SeeProgram)]
    public static IServiceCollection AddLimits(this IServiceCollection services) => services
        .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = MaxBodyBytes)
        .AddRequestTimeouts(timeouts =>
            timeouts.DefaultPolicy = new RequestTimeoutPolicy { Timeout = TimeSpan.FromSeconds(30) });
}

[Obsolete(Released.SeeProgram)]
public static class Operations
{
    public static IServiceCollection AddOperations(this IServiceCollection services)
    {
        services.AddLogging(logging => logging.AddFilter(typeof(ExceptionHandlerMiddleware).FullName, LogLevel.None));
        services.AddOptionsWithValidateOnStart<RequestLogOptions>().BindConfiguration("RequestLog");
        services.AddOptionsWithValidateOnStart<MaintenanceOptions>().BindConfiguration("Maintenance");
        services.AddSingleton<RequestTiming>();
        services.AddSingleton<RequestIdMiddleware>();
        services.AddSingleton<IDeveloperPageExceptionFilter, DeveloperPagePolicy>();
        services.AddHealthChecks()
            .AddCheck<DatabaseHealthCheck>("database", timeout: TimeSpan.FromSeconds(5))
            .AddCheck<KeyFiles>("key files");
        return services;
    }

    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        var health = routes.MapGroup("/health").WithMetadata(new AlwaysAvailableAttribute());
        health.MapHealthChecks("/live", new HealthCheckOptions { Predicate = _ => false });
        health.MapHealthChecks("/ready");
    }
}

public static partial class RateLimiting
{
    [Obsolete(Released.SeeProgram)]
    public static IServiceCollection AddRateLimits(this IServiceCollection services)
    {
        services.AddOptionsWithValidateOnStart<RateLimits, RateLimitsValidator>().BindConfiguration("RateLimits");
        return services.AddRateLimiter(Configure);
    }
}

[Obsolete(Released.SeeProgram)]
public static class TransportSecurity
{
    public static IServiceCollection AddTransportSecurity(this IServiceCollection services)
    {
        // Such a Program.cs has no ForwardedPrefixMiddleware to check a prefix, so none is trusted.
        services.AddOptions<ForwardedHeadersOptions>()
            .Configure<IConfiguration>(KnownProxies.Configure)
            .Configure(options => options.ForwardedHeaders &= ~ForwardedHeaders.XForwardedPrefix);

        // Startup filters are configured last to first, so this one runs before the host's reads the switch.
        services.AddTransient<IStartupFilter, OneForwardedHeadersMiddleware>();
        return services.AddHsts(hsts => hsts.MaxAge = TimeSpan.FromDays(365));
    }

    public static PathString GetPathBase(this IConfiguration configuration) => PathBaseSetting.Read(configuration);

    private sealed class OneForwardedHeadersMiddleware(IServiceProvider services) : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next)
        {
            KnownProxies.TurnOffHostsMiddleware(services);
            return next;
        }
    }
}
