using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using WebApp.Articles;
using WebApp.Data;

namespace WebApp.Api;

/// <summary>
/// Endpoints that do next to nothing, to show what the pipeline around them does and costs.
/// They need <c>Demo:Enabled</c>.
/// </summary>
public static class DemoEndpoints
{
    public static void MapDemo(this IEndpointRouteBuilder routes)
    {
        var options = routes.ServiceProvider.GetRequiredService<IOptions<DemoOptions>>().Value;
        if (!options.Enabled)
        {
            return;
        }

        var demo = routes.MapGroup("/demo").ExcludeFromDescription();
        demo.MapGet("/throw", Throw);
        demo.MapGet("/plaintext", () => "Hello, World!");
        demo.MapGet("/json", () => new { Message = "Hello, World!" });

        var findFrom = EF.CompileAsyncQuery((SiteDb db, int id, CancellationToken _) => db.Articles
            .Published()
            .Where(article => article.Id >= id)
            .OrderBy(article => article.Id)
            .Select(article => new { article.Id, article.Title })
            .FirstOrDefault());
        demo.MapGet("/db", (SiteDb db, CancellationToken cancellation) =>
            findFrom(db, Random.Shared.Next(1, 1001), cancellation));
    }

    private static string Throw() =>
        throw new InvalidOperationException("Thrown on purpose, to show problem details.");
}
