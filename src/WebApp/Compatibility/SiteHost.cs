namespace WebApp;

[Obsolete(Released.SeeProgram)]
public static class SiteHost
{
    public static WebApplicationBuilder CreateBuilder(string[] args)
    {
        StartUpFailures.ReportPlainly();
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            Args = args,
            ContentRootPath = AppFolders.PublishedFolder,
        });

        builder.Configuration.AddSolutionSettingsFile(builder.Environment);
        builder.WebHost.UseStaticWebAssets();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        builder.Logging.AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);
        builder.Services.AddSingleton(TimeProvider.System);
        builder.Services.AddOptionsWithValidateOnStart<DemoOptions>().BindConfiguration("Demo");
        builder.Services.AddOptionsWithValidateOnStart<SiteOptions, SiteOptionsValidator>().BindConfiguration("Site");
        StartUpChecks.CheckLogging(builder.Configuration);
        return builder;
    }
}
