using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Throughline.Inspector;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>The first of the inspector's two lines.</summary>
public static class PipelineInspectorServiceCollectionExtensions
{
    /// <summary>
    /// Registers the pipeline inspector. Its options come from the <c>Inspector</c> section of the configuration.
    /// Outside Development it stays off unless <c>Inspector:Enabled</c> and <c>Inspector:Policy</c> are both set.
    /// </summary>
    /// <param name="services">The app's services.</param>
    /// <returns>The same collection.</returns>
    public static IServiceCollection AddPipelineInspector(this IServiceCollection services) => services.AddPipelineInspector(_ => { });

    /// <inheritdoc cref="AddPipelineInspector(IServiceCollection)"/>
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Changes the options, after the configuration has been read.</param>
    public static IServiceCollection AddPipelineInspector(this IServiceCollection services, Action<PipelineInspectorOptions> configure)
    {
        if (!services.Any(service => service.ServiceType == typeof(Inspection)))
        {
            services.AddOptions<PipelineInspectorOptions>().BindConfiguration("Inspector")
                .Configure<IConfiguration>((options, settings) =>
                {
                    // The binder takes a list only as an array. An environment variable gives one line.
                    options.Suppress.UnionWith(Split(settings["Inspector:Suppress"]));
                    options.VisibleQueryKeys.UnionWith(Split(settings["Inspector:VisibleQueryKeys"]));
                })
                .Validate(options => options is { MaxTraces: > 0, MaxBytes: > 0 }, "Inspector:MaxTraces and Inspector:MaxBytes must be at least 1.");
            services.AddSingleton<Inspection>();

            // The first filter is the outermost, so it also sees what the other filters add.
            services.Insert(0, ServiceDescriptor.Transient<IStartupFilter, InspectorStartupFilter>());
        }

        return services.Configure(configure);
    }

    private static string[] Split(string? list) => list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}
