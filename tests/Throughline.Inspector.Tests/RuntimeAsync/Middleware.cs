using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;

// The compiler's calls to AsyncHelpers, which is a preview in .NET 10.
#pragma warning disable SYSLIB5007, CA2252

namespace Throughline.Inspector.Tests.RuntimeAsync;

public sealed class Greeter(RequestDelegate next)
{
    [RuntimeAsyncMethodGeneration(true)]
    public async Task InvokeAsync(HttpContext context)
    {
        await Task.Yield();
        context.Response.Headers["X-User"] = context.User.Identity?.Name;
        await next(context);
    }
}

public sealed class HandlesAll : IExceptionHandler
{
    [RuntimeAsyncMethodGeneration(true)]
    public async ValueTask<bool> TryHandleAsync(
        HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        await httpContext.Response.WriteAsync("Sorry", cancellationToken);
        return true;
    }
}

public sealed class HandlesSome : IExceptionHandler
{
    [RuntimeAsyncMethodGeneration(true)]
    public async ValueTask<bool> TryHandleAsync(
        HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        if (exception is not TimeoutException)
        {
            return false;
        }

        await httpContext.Response.WriteAsync("Too slow", cancellationToken);
        return true;
    }
}
