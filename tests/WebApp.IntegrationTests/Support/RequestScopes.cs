using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;

namespace WebApp.IntegrationTests.Support;

/// <summary>
/// Disposes every request's services when the site stops. The test server does so only after the response has
/// arrived, and never if the request throws. Until then they hold the database open, so Windows cannot delete it.
/// </summary>
internal sealed class RequestScopes : IAsyncDisposable
{
    private readonly ConcurrentBag<RequestServicesFeature> _scopes = [];

    public void Track(HttpContext context, IServiceProvider services)
    {
        var scope = new RequestServicesFeature(context, services.GetRequiredService<IServiceScopeFactory>());
        context.Features.Set<IServiceProvidersFeature>(scope);
        _scopes.Add(scope);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var scope in _scopes)
        {
            await scope.DisposeAsync();
        }
    }
}
