using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tests;

public sealed class UntestedRuntimeTests
{
    [Theory]
    [InlineData(HostRuntime.NewestTested, FindingSeverity.Error, false)]
    [InlineData(HostRuntime.NewestTested + 1, FindingSeverity.Note, true)]
    public async Task A_newer_runtime_is_named_and_only_findings_about_its_host_become_notes(
        int version, FindingSeverity aboutHost, bool isNamed)
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app =>
            {
                // The host's routing runs above the method override. The Run is the app's own fault.
                app.UseHttpMethodOverride();
                app.Run(context => context.Response.WriteAsync("Everything"));
                app.MapDelete("/item", () => "Deleted");
            },
            services => services.AddSingleton(new HostRuntime(version)));

        var findings = app.Services.GetPipelineFindings(FindingSeverity.Note).ToDictionary(finding => finding.Rule);

        Assert.Equal(aboutHost, findings["routing-before-method-override"].Severity);
        Assert.Equal(FindingSeverity.Error, findings["terminal-run"].Severity);
        Assert.Equal(isNamed, findings.ContainsKey("untested-runtime"));
    }
}
