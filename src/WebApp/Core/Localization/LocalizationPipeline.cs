using System.Globalization;
using Microsoft.AspNetCore.Localization;
using Microsoft.AspNetCore.Localization.Routing;
using Microsoft.Extensions.Options;

namespace WebApp.Localization;

/// <summary>
/// The stock localization middleware, run as an MVC resource filter. That is after routing, so it can read
/// <c>{culture}</c>, and before model binding, so validation speaks the language too.
/// Files and cache hits never pay for it.
/// </summary>
public sealed class LocalizationPipeline
{
    public static void Configure(IApplicationBuilder app) => app.UseRequestLocalization(options =>
    {
        options.SetDefaultCulture(Cultures.Names[0]);
        options.ApplyCurrentCultureToResponseHeaders = true;

        // The UI culture chooses the words. The other one formats numbers and dates.
        options.AddSupportedUICultures([.. Cultures.Names]);
        options.SupportedCultures = [.. Cultures.Names.Select(WithCurrency)];

        options.RequestCultureProviders =
        [
            new RouteDataRequestCultureProvider(),

            // The error page has no culture in its own route: it speaks the language of the address that failed.
            new CustomRequestCultureProvider(FromOriginalRequest),
        ];

        // Anything that Program.cs sets with AddRequestLocalization comes on top.
        foreach (var setup in app.ApplicationServices.GetServices<IConfigureOptions<RequestLocalizationOptions>>())
        {
            setup.Configure(options);
        }
    });

    // A language with no country has no currency: under "en" a price would read "¤9.50".
    // So it borrows the number format of its usual country: dollars for "en", euros for "es".
    private static CultureInfo WithCurrency(string name)
    {
        var culture = new CultureInfo(name) { NumberFormat = CultureInfo.CreateSpecificCulture(name).NumberFormat };
        return CultureInfo.ReadOnly(culture);
    }

    private static Task<ProviderCultureResult?> FromOriginalRequest(HttpContext context)
    {
        var result = new ProviderCultureResult(context.Request.FindCulture());
        return Task.FromResult<ProviderCultureResult?>(result);
    }
}
