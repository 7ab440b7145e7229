using System.Reflection;
using System.Runtime.CompilerServices;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tests.RuntimeAsync;

namespace Throughline.Inspector.Tests;

/// <summary>Code that is compiled with runtime-async has no state machine. Only .NET 11 can run it.</summary>
public sealed class RuntimeAsyncTests
{
    public RuntimeAsyncTests() => Assert.SkipWhen(HostRuntime.Current.Major < 11, "Needs .NET 11: .ci/test-on-11");

    [Fact]
    public async Task Its_middleware_is_read_and_traced()
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseMiddleware<Greeter>();
            app.UseAuthentication();
            app.UseAuthorization();
            app.MapGet("/", () => "Hello");
        });

        var finding = Assert.Single(app.Services.GetPipelineFindings());
        var trace = await app.TraceAsync("/");

        Assert.Null(typeof(Greeter).GetMethod("InvokeAsync")!.GetCustomAttribute<AsyncStateMachineAttribute>());
        Assert.Equal(["Greeter", "Authentication"], finding.Stages);
        Assert.Contains("Greeter", trace["steps"].Items().Select(step => step.Text("name")));
    }

    [Fact]
    public void What_its_exception_handler_returns_is_read()
    {
        Assert.True(ExceptionHandlerCode.HandlesEverything(typeof(HandlesAll)));
        Assert.False(ExceptionHandlerCode.HandlesEverything(typeof(HandlesSome)));
    }
}
