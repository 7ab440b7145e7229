using Microsoft.AspNetCore.Localization;
using Microsoft.AspNetCore.Localization.Routing;
using WebApp.Pipeline;

namespace WebApp.Localization;

/// <summary>The middleware that Program.cs runs as a filter. It sets the language of the request.</summary>
public class LocalizationPipeline
{
    // MiddlewareFilterAttribute finds this method by its name.
    public static void Configure(IApplicationBuilder app)
    {
        var options = new RequestLocalizationOptions()
            .SetDefaultCulture(Languages.All[0])
            .AddSupportedCultures(Languages.All)
            .AddSupportedUICultures(Languages.All);

        // The first provider to find one of our languages wins.
        options.RequestCultureProviders =
        [
            new RouteDataRequestCultureProvider(),
            new CustomRequestCultureProvider(FromFailedPath),
            new AcceptLanguageHeaderRequestCultureProvider(),
        ];

        app.UseRequestLocalization(options);
    }

    // The path /error names no language, but the path that failed may: /es/missing.
    private static Task<ProviderCultureResult?> FromFailedPath(HttpContext context)
    {
        var failedPath = new PathString(ErrorController.FailedPath(context));
        var language = Languages.All.FirstOrDefault(language => failedPath.StartsWithSegments($"/{language}"));
        return Task.FromResult(language is null ? null : new ProviderCultureResult(language));
    }
}
