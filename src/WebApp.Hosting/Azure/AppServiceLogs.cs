using System.Runtime.CompilerServices;

namespace WebApp.Hosting.Azure;

internal static class AppServiceLogs
{
    /// <summary>App Service sets this variable. The portal's "App Service logs" page then turns the provider on and picks its level.</summary>
    public const string Key = "WEBSITE_SITE_NAME";

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Add(ILoggingBuilder logging) => logging.AddAzureWebAppDiagnostics();
}
