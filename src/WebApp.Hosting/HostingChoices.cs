using Microsoft.AspNetCore.Builder;
using WebApp.Hosting;

namespace Microsoft.Extensions.Hosting;

public static class HostingChoices
{
    /// <summary>
    /// Lets settings choose the dependency injection container, the server, shared stores and telemetry.
    /// With none set, nothing changes.
    /// </summary>
    public static WebApplicationBuilder AddHostingChoices(this WebApplicationBuilder builder)
    {
        builder.Host.UseServiceProviderFactory(new HostingServiceProviderFactory(builder));
        return builder;
    }
}
