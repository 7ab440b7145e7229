using Microsoft.Extensions.Hosting;

namespace Throughline.Inspector.Tests;

/// <summary>A stage gets its true line, or none.</summary>
public sealed class LineThatRanTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Neither_arm_is_named_when_the_condition_is_not_known(bool isOn)
    {
        var lines = await LinesAsync(app =>
        {
            app.UsePipelineInspector();
            if (isOn)
            {
                app.UseWebSockets();
                app.UseCookiePolicy();
            }
            else
            {
                app.UseWebSockets();
                app.UseCookiePolicy();
            }

            app.UseHsts();
        });

        Assert.Equal(["app.UseHsts();"], lines);
    }

    [Theory]
    [InlineData(false)]
    public async Task A_call_that_surely_ran_wins_over_one_that_may_have(bool isOn)
    {
        var lines = await LinesAsync(app =>
        {
            app.UsePipelineInspector();
            if (isOn)
            {
                AddSockets(app);
            }

            app.UseWebSockets(new WebSocketOptions());
        });

        Assert.Equal(["app.UseWebSockets(new WebSocketOptions());"], lines);
    }

    [Theory]
    [InlineData(true)]
    public async Task The_environment_and_the_only_call_that_fits_still_give_a_line(bool isOn)
    {
        var lines = await LinesAsync(app =>
        {
            app.UsePipelineInspector();
            if (app.Environment.IsDevelopment())
            {
                app.UseCookiePolicy(new CookiePolicyOptions());
            }
            else
            {
                app.UseCookiePolicy();
            }

            if (isOn)
            {
                app.UseHsts();
            }
        });

        Assert.Equal(["app.UseCookiePolicy(new CookiePolicyOptions());", "app.UseHsts();"], lines);
    }

    [Fact]
    public async Task A_helper_that_nothing_calls_is_not_named()
    {
        // No reading of the code can follow a call through a delegate.
        Action<IApplicationBuilder> hidden = builder => builder.UseCertificateForwarding();
        await using var site = await SmallApp.StartAsync(
            app =>
            {
                app.UsePipelineInspector();
                app.UseHsts();
                hidden(app);
            },
            services => services.AddCertificateForwarding(_ => { }));

        var withLines = (await site.StagesAsync()).Where(stage => stage["source"] is not null);

        Assert.Equal(["Hsts"], withLines.Names());
    }

    private static void AddSockets(IApplicationBuilder app) => app.UseWebSockets();

    private static async Task<List<string>> LinesAsync(Action<WebApplication> pipeline)
    {
        await using var site = await SmallApp.StartAsync(pipeline);
        var calls = (await site.ApiAsync("pipeline"))["notes"].Items().SelectMany(note => note["calls"].Items());
        return [.. calls.Select(call => call.Text("text")!.Trim())];
    }

    private static class NeverCalled
    {
        public static void Configure(IApplicationBuilder app) => app.UseHsts().UseCertificateForwarding();
    }
}
