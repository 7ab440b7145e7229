using System.Diagnostics;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.Hosting;

namespace Throughline.Inspector.Tracing;

/// <summary>Adds what it hears to the recorder of the request that is running.</summary>
internal interface IEventSource
{
    /// <summary>Called once, when the inspector attaches to the app.</summary>
    void Listen(IServiceProvider services);
}

/// <summary>The one place where the sources of a trace's events are registered.</summary>
internal static class TracingServices
{
    private static readonly Lazy<IDisposable> HostSubscription =
        new(() => DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(ListenToHost)));

    public static void Add(IServiceCollection services, Func<IServiceProvider, bool> isEnabled)
    {
        // The recorder flows with a request's async calls. That is how an event with no HttpContext finds it.
        var currentRecorder = new AsyncLocal<Recorder?>();
        var logs = new LogCapture(currentRecorder);
        services.AddSingleton(currentRecorder).AddSingleton(logs);
        services.AddSingleton<IEventSource>(logs);
        services.AddSingleton<IEventSource, EvidenceLog>();
        services.PostConfigure<LoggerFilterOptions>(EvidenceLog.AddFilterRules);
        services.AddSingleton<IEventSource, MvcEvents>();
        services.AddSingleton<IEventSource, SqlEvents>();
        services.AddSingleton<IEventSource, HttpClientEvents>();

        // The framework calls these two itself. The handler goes first, because authorization can be set
        // to stop at the first one that fails.
        services.Insert(0, ServiceDescriptor.Singleton<IAuthorizationHandler, AuthorizationObserver>());
        services.AddOptions<HubOptions>().Configure<IServiceProvider>((hubs, provider) =>
        {
            if (isEnabled(provider))
            {
                hubs.AddFilter(new HubEvents(currentRecorder));
            }
        });

        // The app may replace its logger factory before this call or after it. So this looks now, and
        // once more when the host is built.
        TracedLoggerFactory.WrapReplacement(services);
        _ = HostSubscription.Value;
    }

    // The host disposes of its listener, and that ends the subscription.
    private static void ListenToHost(DiagnosticListener listener)
    {
        if (listener.Name == "Microsoft.Extensions.Hosting")
        {
            listener.Subscribe(new Observer<KeyValuePair<string, object?>>(OnHostEvent));
        }
    }

    /// <summary>A host that is about to be built gives the last chance to change its services.</summary>
    private static void OnHostEvent(KeyValuePair<string, object?> heard)
    {
        if (heard.Key == "HostBuilding" && heard.Value is IHostBuilder host)
        {
            host.ConfigureServices((_, services) =>
            {
                if (services.Any(service => service.ServiceType == typeof(LogCapture)))
                {
                    TracedLoggerFactory.WrapReplacement(services);
                }
            });
        }
    }
}
