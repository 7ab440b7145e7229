using Microsoft.AspNetCore.Mvc;

namespace Throughline.Inspector.Tests;

public sealed class UseMvcTests
{
    [Fact]
    public async Task Cors_and_the_exception_handler_below_it_are_both_reported()
    {
        await using var site = await StartAsync(app => app.UseMvc().UseCors().UseExceptionHandler());

        var findings = site.Services.GetPipelineFindings().Select(finding => (finding.Rule, finding.Stages[1]));

        Assert.Equal([("after-mvc", "Cors"), ("after-mvc", "ExceptionHandler")], findings);
    }

    [Fact]
    public async Task A_fallback_below_it_is_fine_and_a_trace_names_the_action()
    {
        await using var site = await StartAsync(app => app
            .UseExceptionHandler().UseCors().UseMvc().UseStaticFiles()
            .Run(http => http.Response.WriteAsync("Fallback")));

        Assert.Empty(site.Services.GetPipelineFindings());
        var trace = await site.TraceAsync("/without-endpoints");
        Assert.StartsWith("500: The action \"WithoutEndpointsController.Fail\" threw", trace.Text("summary"));
    }

    private static Task<SmallApp> StartAsync(Action<WebApplication> pipeline) => SmallApp.StartInspectedAsync(
        pipeline,
        services => services.AddProblemDetails().AddCors()
            .AddControllers(mvc => mvc.EnableEndpointRouting = false)
            .AddApplicationPart(typeof(UseMvcTests).Assembly));
}

public sealed class WithoutEndpointsController : ControllerBase
{
    [HttpGet("/without-endpoints")]
    public string Fail() => throw new InvalidOperationException($"{Request.Path} failed");
}
