using Throughline.Inspector.Causes.Access;
using Throughline.Inspector.Causes.Browser;
using Throughline.Inspector.Causes.Failures;
using Throughline.Inspector.Causes.Faults;
using Throughline.Inspector.Causes.Input;
using Throughline.Inspector.Causes.Redirects;
using Throughline.Inspector.Causes.Routes;
using Throughline.Inspector.Causes.Skipped;
using Throughline.Inspector.Causes.Slowness;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes;

/// <summary>Registers every finder. A trace lists its causes in this order, so the most telling go first.</summary>
internal static class CauseServices
{
    public static void Add(IServiceCollection services)
    {
        services.AddSingleton<ITraceJudge, CauseJudge>();

        // Why does the browser refuse?
        services.AddSingleton<ICauseFinder, CorsCauseFinder>();
        services.AddSingleton<ICauseFinder, HubCredentialsFinder>();

        // Why 400 or 413?
        services.AddSingleton<ICauseFinder, BadInputFinder>();

        // Why 404, 405 or 415? Why this page?
        services.AddSingleton<RouteConditions>();
        services.AddSingleton<NearRoutes>();
        services.AddSingleton<EndpointLabels>();
        services.AddSingleton<ICauseFinder, UnservedFileFinder>();
        services.AddSingleton<ICauseFinder, UnmappedActionFinder>();
        services.AddSingleton<ICauseFinder, HiddenControllerFinder>();
        services.AddSingleton<ICauseFinder, RouteMissFinder>();
        services.AddSingleton<ICauseFinder, AmbiguousRouteFinder>();
        services.AddSingleton<ICauseFinder, UnsupportedBodyFinder>();

        // Why 401 or 403? Why was I let in?
        services.AddSingleton<ICauseFinder, LoginLoopFinder>();
        services.AddSingleton<ICauseFinder, RefusalFinder>();
        services.AddSingleton<ICauseFinder, OverriddenGuardFinder>();

        // Why 500?
        services.AddSingleton<ICauseFinder, ThrowingFaultFinder>();
        services.AddSingleton<ICauseFinder, TimeoutFinder>();
        services.AddSingleton<ICauseFinder, ExceptionFinder>();
        services.AddSingleton<ICauseFinder, FailedCallFinder>();
        services.AddSingleton<ICauseFinder, HubCallFinder>();

        // Why this redirect?
        services.AddSingleton<ICauseFinder, ForwardedHeaderFinder>();
        services.AddSingleton<ICauseFinder, RedirectFinder>();

        // Which fault of order does this request show?
        services.AddSingleton<ICauseFinder, OrderFaultFinder>();

        // Why did a stage do nothing?
        services.AddSingleton<ICauseFinder, DroppedCookieFinder>();
        services.AddSingleton<ICauseFinder, NoDefaultSchemeFinder>();
        services.AddSingleton<ICauseFinder, LostSessionFinder>();
        services.AddSingleton<ICauseFinder, OutputCacheFinder>();
        services.AddSingleton<ICauseFinder, ResponseCachingFinder>();
        services.AddSingleton<ICauseFinder, CultureFinder>();
        services.AddSingleton<ICauseFinder, CompressionFinder>();

        // Why slow?
        services.AddSingleton<ICauseFinder, SlownessFinder>();
    }
}
