using System.Reflection;
using System.Reflection.Emit;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Throughline.Inspector.Internals;

namespace Throughline.Inspector.Tests;

public class CouldNotCheckTests
{
    [Fact]
    public async Task A_missing_private_field_is_a_finding_that_nothing_hides()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.Use(_ => WithoutItsFields("ForwardedHeadersMiddleware").Invoke),
            services: null,
            "--Inspector:Suppress=could-not-check",
            "--Inspector:Deliberate:could-not-check=We know");

        var fromApi = (await app.ApiAsync("findings")).Items();
        var fromCode = app.Services.GetPipelineFindings(atLeast: FindingSeverity.Error);

        Assert.Equal("warning", fromApi.First(found => found.Text("rule") == "could-not-check").Text("severity"));
        Assert.Contains(fromCode, found => found.Message.Contains("has no ForwardedHeadersOptions"));
    }

    [Fact]
    public async Task A_branch_that_cannot_be_read_is_reported_and_still_answers()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.Use(_ => WithoutItsFields("MapWhenMiddleware").Invoke));

        Assert.Equal("Hello", await app.Client.GetStringAsync("/"));
        Assert.Contains(app.Services.GetPipelineFindings(), found => found.Message.Contains("branch of MapWhen"));
    }

    [Fact]
    public async Task Rules_that_throw_do_not_stop_later_ones()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                app.Use(_ => WithoutItsFields("ForwardedHeadersMiddleware").Invoke);
                app.UseCors();
                app.UseRouting();
                app.MapGet("/", () => "Hello").RequireCors(policy => policy.AllowAnyOrigin());
            },
            services => services.AddCors());

        var findings = app.Services.GetPipelineFindings();

        Assert.Contains(findings, found => found.Rule == "could-not-check");
        Assert.Contains(findings, found => found.Stages.Contains("Cors"));
    }

    [Fact]
    public void An_object_of_another_kind_or_an_empty_field_is_no_miss()
    {
        Assert.Null(FrameworkState.OptionsOf<ForwardedHeadersOptions>(WithoutItsFields("SessionMiddleware")));
        Assert.Null(FrameworkState.BasePolicies(new()));
        Assert.False(FrameworkState.HasPolicies(new CorsOptions()));
    }

    /// <summary>A stock middleware as a later runtime might have it: the same name, and other fields.</summary>
    private static Greeter WithoutItsFields(string className)
    {
        var name = new AssemblyName("Microsoft.AspNetCore.Future");
        var module = AssemblyBuilder.DefineDynamicAssembly(name, AssemblyBuilderAccess.Run).DefineDynamicModule("Main");
        var type = module.DefineType(className, TypeAttributes.Public, parent: typeof(Greeter)).CreateType();
        return (Greeter)Activator.CreateInstance(type)!;
    }

    public class Greeter
    {
        public virtual Task Invoke(HttpContext context) => context.Response.WriteAsync("Hello");
    }
}
