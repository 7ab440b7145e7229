// Picks each request's culture in two ways: as middleware, and as an MVC filter.
// The Spanish words are in Text.es.resx, which must be in this file's folder.
#:sdk Microsoft.NET.Sdk.Web
#:property PublishAot=false
#:property RootNamespace=Shop

using System.Globalization;
using Microsoft.AspNetCore.Localization.Routing;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Localization;
using Shop;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddControllers();
builder.Services.AddLocalization();
builder.Services.AddRequestLocalization(options =>
{
    options.SetDefaultCulture("en");
    options.AddSupportedCultures("en", "es");
    options.AddSupportedUICultures("en", "es");
    options.AddInitialRequestCultureProvider(new RouteDataRequestCultureProvider());
    options.ApplyCurrentCultureToResponseHeaders = true;
});

var app = builder.Build();

// The host puts routing above this, so {culture} is known by now.
// An app needs only one of the two ways. Here, /cart is left to the filter.
app.UseWhen(
    context => !context.Request.Path.StartsWithSegments("/cart"),
    branch => branch.UseRequestLocalization());

app.MapGet("/", Home);
app.MapGet("/price", Price);
app.MapGet("/{culture}/price", Price);
app.MapControllers();

app.Run();

// CurrentUICulture chooses the word, and CurrentCulture formats the number.
static string Price(IStringLocalizer<Text> text) => $"{text["Price"]}: {12.5m:N2}";

static string Home(IStringLocalizer<Text> text)
{
    const string Hint = "Try /en/price, /es/price, /price and /cart/es.";
    const string Advice = "Spanish is missing: put Text.es.resx beside this file, "
        + "and run it again with 'dotnet run --no-cache'.";

    // A missing resource file raises no error, so ask for a Spanish word.
    CultureInfo.CurrentUICulture = new CultureInfo("es");
    return text["Price"].ResourceNotFound
        ? $"{Hint}\n{Advice}"
        : Hint;
}

namespace Shop
{
    // Gives its name to the resource file: Shop.Text goes with Text.es.resx.
    public sealed class Text;

    // A small pipeline, which MVC runs as a resource filter.
    public sealed class LocalizationPipeline
    {
        public static void Configure(IApplicationBuilder app) =>
            app.UseRequestLocalization();
    }

    [MiddlewareFilter<LocalizationPipeline>]
    public sealed class CartController(IStringLocalizer<Text> text) : ControllerBase
    {
        [HttpGet("/cart/{culture}")]
        public string Total() => text["Your total is {0:N2}", 37.5m];
    }
}
