using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Throughline.Testing.Tests;

public class CsrfCoverageTests
{
    [Fact]
    public async Task A_refusal_by_the_CSRF_protection_is_no_refusal_by_authorization()
    {
        await using var bakery = new TracedBakery();
        var factory = bakery.WithWebHostBuilder(builder =>
            builder.ConfigureServices(services => services.AddSingleton<IStartupFilter, CsrfVerdict>()));
        var baker = factory.CreateClient();
        await baker.PostAsync("/login", content: null);

        var trace = await (await baker.DeleteAsync("/cakes/1?slices=many")).GetTraceAsync();

        Assert.Contains("CSRF protection", trace.ToString());
        Assert.Contains(factory.GetUnrefusedEndpoints(), endpoint => endpoint.Route == "/cakes/{id:int}");
    }

    /// <summary>Stands in for .NET 11, whose protection leaves this verdict before the endpoint answers 400.</summary>
    private sealed class CsrfVerdict : IStartupFilter, IAntiforgeryValidationFeature
    {
        public bool IsValid => false;

        public Exception Error { get; } = new CsrfValidationException();

        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
        {
            app.Use((context, rest) =>
            {
                context.Features.Set<IAntiforgeryValidationFeature>(this);
                return rest(context);
            });
            next(app);
        };
    }

    private sealed class CsrfValidationException : Exception;
}
