using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Throughline.Inspector;
using Throughline.Inspector.Causes;
using Throughline.Inspector.Order;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Order.Wiring;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>The first of the inspector's two lines.</summary>
public static class PipelineInspectorServiceCollectionExtensions
{
    /// <summary>
    /// Registers the pipeline inspector. Its options come from the <c>Inspector</c> section of the
    /// configuration. Outside Development it stays off unless <c>Inspector:Enabled</c> and
    /// <c>Inspector:Policy</c> are both set.
    /// </summary>
    /// <param name="services">The app's services.</param>
    /// <returns>The same collection.</returns>
    public static IServiceCollection AddPipelineInspector(this IServiceCollection services) =>
        services.AddPipelineInspector(_ => { });

    /// <inheritdoc cref="AddPipelineInspector(IServiceCollection)"/>
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Changes the options, after the configuration has been read.</param>
    public static IServiceCollection AddPipelineInspector(
        this IServiceCollection services, Action<PipelineInspectorOptions> configure)
    {
        var isRegistered = services.Any(service => service.ServiceType == typeof(Inspection));
        if (!isRegistered)
        {
            Register(services);
        }

        return services.Configure(configure);
    }

    private static void Register(IServiceCollection services)
    {
        services.AddOptions<PipelineInspectorOptions>()
            .BindConfiguration("Inspector")
            .Configure<IConfiguration>(ReadCommaSeparatedLists)
            .Validate(
                options => options.MaxTraces > 0 && options.MaxBytes > 0,
                "Inspector:MaxTraces and Inspector:MaxBytes must be at least 1.")
            .ValidateOnStart();

        services.AddSingleton<Inspection>();
        services.AddSingleton(HostRuntime.Current);
        services.AddSingleton<CheckGaps>().AddSingleton<FindingLog>().AddSingleton<OrderCheck>();
        services.AddSingleton<ITraceJudge>(provider => provider.GetRequiredService<OrderCheck>());
        CauseServices.Add(services);
        TracingServices.Add(services, isEnabled: provider => provider.GetRequiredService<Inspection>().IsEnabled);
        services.AddSingleton(new StageModels(services));
        services.AddSingleton(provider => new Registrations(services, provider));

        // Goes first, because the first startup filter is the outermost: it sees what the others add.
        services.Insert(0, ServiceDescriptor.Transient<IStartupFilter, InspectorStartupFilter>());
    }

    /// <summary>Binding reads a list only from an array, but an environment variable is one line.</summary>
    private static void ReadCommaSeparatedLists(PipelineInspectorOptions options, IConfiguration settings)
    {
        options.Suppress.UnionWith(SplitAtCommas(settings["Inspector:Suppress"]));
        options.LocalProxyHosts.UnionWith(SplitAtCommas(settings["Inspector:LocalProxyHosts"]));
        options.VisibleQueryKeys.UnionWith(SplitAtCommas(settings["Inspector:VisibleQueryKeys"]));
    }

    private static string[] SplitAtCommas(string? list) =>
        list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}
