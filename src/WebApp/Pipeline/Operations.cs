using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using WebApp.Data;
using WebApp.Errors;

namespace WebApp.Pipeline;

/// <summary>What an operator watches and switches: the request log, ids, timing, exceptions, maintenance mode and health checks.</summary>
public static class Operations
{
    public static IServiceCollection AddOperations(this IServiceCollection services)
    {
        services.AddOptions<RequestLogOptions>().BindConfiguration("RequestLog").ValidateOnStart();
        services.AddOptions<MaintenanceOptions>().BindConfiguration("Maintenance").ValidateOnStart();
        services.AddSingleton<RequestTiming>();
        services.AddSingleton<RequestIdMiddleware>();
        services.AddSingleton<IDeveloperPageExceptionFilter, DeveloperPagePolicy>();
        services.AddHealthChecks().AddCheck<DatabaseHealthCheck>("database", timeout: TimeSpan.FromSeconds(5));
        return services;
    }

    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        var health = routes.MapGroup("/health").WithMetadata(new AlwaysAvailableAttribute());

        // Live runs no check: restarting the process would not mend a database.
        health.MapHealthChecks("/live", new HealthCheckOptions { Predicate = _ => false });
        health.MapHealthChecks("/ready");
    }
}
