using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;

namespace Throughline.Inspector.Lab;

/// <summary>The parts whose work is lost without any error, when they stand in the wrong place.</summary>
internal static class BypassParts
{
    public static Part[] All { get; } =
    [
        new("swallows", "Catches every exception, and only logs it", new(app => app.Use(async (http, next) =>
        {
            try
            {
                await next(http);
            }
            catch (Exception failure)
            {
                System.Diagnostics.Debug.WriteLine(failure);
            }
        }))),

        new("guards-file", "Refuses /site.css without a key", new(app => app.Use((http, next) =>
        {
            if (http.Request.Path == "/site.css" && http.Request.Headers["X-Api-Key"] != "letmein")
            {
                http.Response.StatusCode = StatusCodes.Status401Unauthorized;
                return Task.CompletedTask;
            }

            return next(http);
        }))),

        new("minifies", "Answers /site.css by itself", new(app => app.Use((http, next) =>
            http.Request.Path == "/site.css" ? http.Response.WriteAsync("body{margin:0}") : next(http)))),

        new("second-scheme", "Authentication with no default scheme", new(app => app.UseAuthentication()))
        {
            Services =
            [
                AuthenticationParts.Cookies,
                new(services => services.AddAuthentication().AddBearerToken()),
            ],
            Endpoints =
            [
                new(app => app.MapGet("/orders", [Authorize(AuthenticationSchemes = "Cookies")] () => "Orders")),
            ],
        },

        new("router", "Router, as UseMvc adds it", new(app => app.UseRouter(routes =>
            routes.MapGet("health", http => http.Response.WriteAsync("Healthy"))))),
    ];
}
