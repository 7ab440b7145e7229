using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Throughline.Inspector.Tests;

public sealed partial class SwallowedExceptionTests
{
    [Theory]
    [InlineData(nameof(Logs), 200)]
    [InlineData(nameof(Ignores), 200)]
    [InlineData(nameof(Apologizes), 200)]
    [InlineData(nameof(LogsOneType), 200)]
    [InlineData(nameof(LogsInHelper), 200)]
    [InlineData(nameof(Rethrows), 500)]
    [InlineData(nameof(RethrowsAfterAwait), 500)]
    [InlineData(nameof(RethrowsInHelper), 500)]
    [InlineData(nameof(SetsStatusLater), 500)]
    [InlineData(nameof(AnswersWithProblem), 500)]
    [InlineData(nameof(IgnoresHangUps), 500)]
    [InlineData(nameof(AwaitsInFinally), 500)]
    [InlineData(nameof(CatchesItsOwnWork), 500)]
    public async Task It_is_reported_just_when_a_crash_goes_out_as_a_success(string middleware, int status)
    {
        Func<HttpContext, RequestDelegate, Task>[] all =
        [
            Logs, Ignores, Apologizes, LogsOneType, LogsInHelper, Rethrows, RethrowsAfterAwait, RethrowsInHelper,
            SetsStatusLater, AnswersWithProblem, IgnoresHangUps, AwaitsInFinally, CatchesItsOwnWork,
        ];
        await using var site = await SmallApp.StartInspectedAsync(app =>
        {
            app.Use(all.Single(each => each.Method.Name == middleware));
            app.MapGet("/", string () => throw new InvalidOperationException("Boom"));
        });

        var rules = site.Services.GetPipelineFindings().Select(finding => finding.Rule).ToList();
        using var response = await site.SendAsync("/");

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Equal(status == 200 ? ["exception-swallowed"] : [], rules);
    }

    private static async Task Logs(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception failure)
        {
            LogFailure(NullLogger.Instance, failure);
        }
    }

    private static async Task Ignores(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch
        {
            // Nothing is done about it.
        }
    }

    private static async Task Apologizes(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception)
        {
            await context.Response.WriteAsync("Sorry");
        }
    }

    private static async Task LogsOneType(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (InvalidOperationException failure)
        {
            LogFailure(NullLogger.Instance, failure);
        }
    }

    private static Task LogsInHelper(HttpContext context, RequestDelegate next) => Logs(context, next);

    private static async Task Rethrows(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception failure)
        {
            LogFailure(NullLogger.Instance, failure);
            throw;
        }
    }

    private static async Task RethrowsAfterAwait(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception)
        {
            await Task.Yield();
            throw;
        }
    }

    private static async Task RethrowsInHelper(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception failure)
        {
            Rethrow(failure);
        }
    }

    private static async Task SetsStatusLater(HttpContext context, RequestDelegate next)
    {
        var failed = false;
        try
        {
            await next(context);
        }
        catch (Exception)
        {
            failed = true;
        }

        if (failed)
        {
            context.Response.StatusCode = 500;
        }
    }

    private static async Task AnswersWithProblem(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception)
        {
            await Results.Problem().ExecuteAsync(context);
        }
    }

    private static async Task IgnoresHangUps(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (OperationCanceledException failure)
        {
            LogFailure(NullLogger.Instance, failure);
        }
        catch (Exception failure) when (context.RequestAborted.IsCancellationRequested)
        {
            LogFailure(NullLogger.Instance, failure);
        }
    }

    private static async Task AwaitsInFinally(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        finally
        {
            await Task.Yield();
        }
    }

    private static async Task CatchesItsOwnWork(HttpContext context, RequestDelegate next)
    {
        try
        {
            await Task.Yield();
        }
        catch (Exception failure)
        {
            LogFailure(NullLogger.Instance, failure);
        }

        await next(context);
    }

    private static void Rethrow(Exception failure) => ExceptionDispatchInfo.Throw(failure);

    [LoggerMessage(LogLevel.Error, "Failed")]
    private static partial void LogFailure(ILogger logger, Exception failure);
}
