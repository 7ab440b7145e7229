namespace Throughline.Inspector.Internals;

/// <summary>The CSRF protection of .NET 11. Its classes are internal, and earlier versions lack them.</summary>
internal static class Csrf
{
    private const string StockClass = "DefaultCsrfProtection";

    /// <summary>Whether the error of an antiforgery verdict is that of the CSRF protection, not of a token.</summary>
    public static bool IsVerdict(Exception? error) => error?.GetType().Name == "CsrfValidationException";

    /// <summary>Whether the middleware asks the stock protection. An app can register its own.</summary>
    public static bool IsStock(object? middleware)
    {
        var protection = Closures.ValuesOf(middleware).FirstOrDefault(held => ServiceOf(held.GetType()) is not null)
            ?? throw FrameworkState.Miss(middleware, "ICsrfProtection");
        return protection.GetType().IsFramework();
    }

    /// <summary>Registers the stock protection, as every builder does but the empty one.</summary>
    public static void AddTo(IServiceCollection services)
    {
        var stock = typeof(WebApplication).Assembly.GetTypes().FirstOrDefault(type => type.Name == StockClass)
            ?? throw new InvalidOperationException($".NET {Environment.Version} has no {StockClass}.");
        services.AddSingleton(ServiceOf(stock)!, stock);
    }

    private static Type? ServiceOf(Type type) => type.GetInterface("ICsrfProtection");
}
