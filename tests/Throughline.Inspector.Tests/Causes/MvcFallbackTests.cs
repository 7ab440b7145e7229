using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.Routing;
using Microsoft.AspNetCore.Razor.Hosting;
using Microsoft.AspNetCore.Routing;

namespace Throughline.Inspector.Tests.Causes;

/// <summary>Routing swaps these fallbacks for the endpoint of their action or page.</summary>
public sealed class MvcFallbackTests
{
    [Theory]
    [InlineData("controller")]
    [InlineData("page")]
    public async Task A_fallback_says_which_route_lost(string target)
    {
        await using var app = await StartAsync(app =>
        {
            app.MapGet("/api/stock", () => "Plenty");
            foreach (var pattern in new[] { "{*path:nonfile}", "api/old/{*rest}" })
            {
                _ = target == "page"
                    ? app.MapFallbackToPage(pattern, "/Shell")
                    : app.MapFallbackToController(pattern, "Index", "Shell");
            }
        });

        OnlyCause.Is(await app.TraceAsync("/api/stok"), "fallback-won", "/api/stock (");
        OnlyCause.Is(await app.TraceAsync("/api/unheard/of"), "fallback-won", "The fallback /{*path:nonfile}");
        OnlyCause.Is(await app.TraceAsync("/api/old/prices"), "fallback-won", "The fallback /api/old/{*rest}");
        OnlyCause.Is(await app.TraceAsync("/api/stock"), null);
        OnlyCause.Is(await app.TraceAsync("/stock", null, ("Accept", "text/html")), null);
    }

    [Fact]
    public async Task A_dynamic_route_is_not_taken_for_the_fallback()
    {
        await using var app = await StartAsync(app =>
        {
            app.MapDynamicControllerRoute<ToShell>("api/{name}");
            app.MapFallbackToController("Index", "Shell");
        });

        OnlyCause.Is(await app.TraceAsync("/api/anything"), null);
    }

    private static Task<SmallApp> StartAsync(Action<WebApplication> pipeline) => SmallApp.StartInspectedAsync(
        pipeline,
        services => services.AddTransient<ToShell>().AddMvc().ConfigureApplicationPartManager(parts =>
        {
            parts.ApplicationParts.Clear();
            parts.ApplicationParts.Add(new ShellPart());
            parts.FeatureProviders.Add(new NestedControllers());
        }));

    public sealed class ShellController : ControllerBase
    {
        public IActionResult Index() => Content("<p>Shell</p>", "text/html");
    }

    /// <summary>What Razor would compile from Pages/Shell.cshtml.</summary>
    public sealed class ShellPage : Page
    {
        public ShellPage Model => this;

        public override Task ExecuteAsync() => Output.WriteAsync("<p>Shell</p>");
    }

    private sealed class ShellItem : RazorCompiledItem
    {
        public override string Identifier => "/Pages/Shell.cshtml";

        public override string Kind => "mvc.1.0.razor-page";

        public override IReadOnlyList<object> Metadata => [];

        public override Type Type => typeof(ShellPage);
    }

    private sealed class ShellPart : ApplicationPart, IApplicationPartTypeProvider, IRazorCompiledItemProvider
    {
        public override string Name => "Shell";

        public IEnumerable<TypeInfo> Types => [typeof(ShellController).GetTypeInfo()];

        public IEnumerable<RazorCompiledItem> CompiledItems => [new ShellItem()];
    }

    private sealed class NestedControllers : ControllerFeatureProvider
    {
        protected override bool IsController(TypeInfo typeInfo) => true;
    }

    private sealed class ToShell : DynamicRouteValueTransformer
    {
        public override ValueTask<RouteValueDictionary> TransformAsync(
            HttpContext httpContext, RouteValueDictionary values) =>
            new(new RouteValueDictionary { ["controller"] = "Shell", ["action"] = "Index" });
    }
}
