// /double prints the order in which filters run. /divide puts three to work.
#:sdk Microsoft.NET.Sdk.Web
#:property PublishAot=false

using System.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.Caching.Memory;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddControllers(mvc => mvc.Filters.Add(new PrintFilter()));
builder.Services.AddMemoryCache();
builder.Services.AddScoped<CacheFilter>();
var app = builder.Build();

// Printer: middleware, around everything that the endpoint does.
app.Use(async (context, next) =>
{
    Console.WriteLine("1 middleware, going down");
    await next(context);
    Console.WriteLine("8 middleware, coming up");
});

app.MapGet("/", () => "Try /double/21, /divide/84/2 twice, and /divide/1/0.");
app.MapControllers().AddEndpointFilter(async (context, next) =>
{
    Console.WriteLine($"4 endpoint filter sees {context.Arguments[0]}");
    return await next(context);
});

app.Run();

public sealed class NumbersController : ControllerBase
{
    [HttpGet("/double/{number}")]
    public int Double(int number)
    {
        Console.WriteLine("5 action");
        return number * 2;
    }

    [HttpGet("/divide/{number:int}/{divisor:int}")]
    [ServiceFilter<CacheFilter>]
    [TimingFilter]
    [DivideByZeroFilter]
    public IActionResult Divide(int number, int divisor) => Ok(number / divisor);
}

sealed class PrintFilter : ActionFilterAttribute, IAuthorizationFilter
{
    public void OnAuthorization(AuthorizationFilterContext context) =>
        Console.WriteLine("2 authorization filter");

    public override void OnActionExecuting(ActionExecutingContext context) =>
        Console.WriteLine("3 action filter, before");

    public override void OnActionExecuted(ActionExecutedContext context) =>
        Console.WriteLine("6 action filter, after");

    public override void OnResultExecuting(ResultExecutingContext context) =>
        Console.WriteLine("7 result filter");
}

// An async action filter: one method, with the action inside "await next()".
sealed class TimingFilter : Attribute, IAsyncActionFilter
{
    public async Task OnActionExecutionAsync(
        ActionExecutingContext context, ActionExecutionDelegate next)
    {
        var clock = Stopwatch.StartNew();
        await next();

        var headers = context.HttpContext.Response.Headers;
        headers["Server-Timing"] = $"action;dur={clock.ElapsedMilliseconds}";
    }
}

// A resource filter: it can answer before binding, and it sees the final result.
sealed class CacheFilter(IMemoryCache cache) : IResourceFilter
{
    public void OnResourceExecuting(ResourceExecutingContext context)
    {
        var path = context.HttpContext.Request.Path;
        if (cache.TryGetValue(path, out var answer))
        {
            context.HttpContext.Response.Headers["X-Cache"] = "hit";
            context.Result = new OkObjectResult(answer);
        }
    }

    public void OnResourceExecuted(ResourceExecutedContext context)
    {
        if (context.Result is OkObjectResult ok)
        {
            var path = context.HttpContext.Request.Path;
            cache.Set(path, ok.Value, TimeSpan.FromMinutes(10));
        }
    }
}

// An exception filter: it answers for one exception, and lets the others go by.
sealed class DivideByZeroFilter : Attribute, IExceptionFilter
{
    public void OnException(ExceptionContext context)
    {
        if (context.Exception is DivideByZeroException)
        {
            context.Result = new BadRequestObjectResult("Cannot divide by zero.");
            context.ExceptionHandled = true;
        }
    }
}
