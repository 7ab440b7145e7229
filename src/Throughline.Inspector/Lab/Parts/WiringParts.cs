namespace Throughline.Inspector.Lab;

/// <summary>The parts that depend on a name or on a service being registered.</summary>
internal static class WiringParts
{
    private static readonly Code<IServiceCollection> SpaPolicy = new(services =>
        services.AddCors(cors => cors.AddPolicy("spa", policy => policy.WithOrigins("https://friend.example"))));

    private static readonly Code<IServiceCollection> ScopedCounter = new(services => services.AddScoped<Counter>());

    public static Part[] All { get; } =
    [
        new("cors-capital", "Cors with the policy Spa", new(app => app.UseCors("Spa"))) { Services = [SpaPolicy] },
        new("cors-named", "Cors with the policy spa", new(app => app.UseCors("spa"))) { Services = [SpaPolicy] },
        new("unregistered", "An IMiddleware that sets a header", new(app => app.UseMiddleware<NoteMiddleware>())),
        new("counter-kept", "Takes a counter in its constructor", new(app => app.UseMiddleware<KeepsCounter>()))
        {
            Services = [ScopedCounter],
        },
        new("counter-asked", "Takes a counter in InvokeAsync", new(app => app.UseMiddleware<AsksForCounter>()))
        {
            Services = [ScopedCounter],
        },
    ];

    private sealed class Counter
    {
        private int _count;

        public string Next() => $"{++_count}";
    }

    private sealed class NoteMiddleware : IMiddleware
    {
        public Task InvokeAsync(HttpContext context, RequestDelegate next)
        {
            context.Response.Headers["X-Note"] = "set";
            return next(context);
        }
    }

    private sealed class KeepsCounter(RequestDelegate next, Counter counter)
    {
        public Task InvokeAsync(HttpContext context)
        {
            context.Response.Headers["X-Count"] = counter.Next();
            return next(context);
        }
    }

    private sealed class AsksForCounter(RequestDelegate next)
    {
        public Task InvokeAsync(HttpContext context, Counter counter)
        {
            context.Response.Headers["X-Count"] = counter.Next();
            return next(context);
        }
    }
}
