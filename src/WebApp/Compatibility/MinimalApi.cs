namespace WebApp.Api;

[Obsolete(Released.SeeProgram)]
public static class MinimalApi
{
    public static RouteGroupBuilder MapMinimalApi(this IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api").RequireRateLimiting(nameof(RateLimits.Api));
        api.MapTokens();
        api.MapTime().WithName("GetTime").WithTags("Time");
        api.MapDemo();
        return api;
    }
}
