using System.Text.Json.Nodes;
using Microsoft.Extensions.Hosting;
using Throughline.Inspector.Tests.Helpers;

namespace Throughline.Inspector.Tests;

public sealed class HelperTests
{
    [Fact]
    public async Task A_stage_in_a_nested_helper_has_the_line_that_adds_it_and_the_calls_that_lead_there()
    {
        await using var app = await StartAsync();

        var pipeline = await app.ApiAsync("pipeline");
        var own = pipeline["stages"].Items().Zip(pipeline["notes"].Items())
            .Where(pair => !(bool)pair.First["implicit"]!)
            .ToList();

        Assert.Equal(
            ["ForwardedHeaders", "Map /ping", "Run", "WebSockets", "CookiePolicy"],
            own.Select(pair => pair.First).Names());
        foreach (var (stage, note) in own)
        {
            var calls = note["calls"].Items();
            Assert.Equal(["app.ConfigurePipeline();", "app.UseEdge();"], calls[..2].Select(TextOf));
            Assert.EndsWith($"// {stage.Text("name")}", TextOf(calls[^1]));
            Assert.Equal("InnerHelper.cs", stage["source"]!.Text("file"));
            Assert.Equal(calls[^1].Text("line"), stage["source"]!.Text("line"));
        }
    }

    [Fact]
    public async Task Only_the_files_that_hold_a_stage_are_served()
    {
        await using var app = await StartAsync();

        var files = (await app.ApiAsync("pipeline"))["files"].Items();

        Assert.Equal(["HelperTests.cs", "OuterHelper.cs", "InnerHelper.cs"], files.Names());
        Assert.Equal(["HelperTests.cs", "InnerHelper.cs"], files.Where(file => file["lines"] is not null).Names());
    }

    [Fact]
    public async Task A_startup_class_is_found_with_no_call_to_lead_there()
    {
        await using var app = await SmallApp.StartAsync<UnmarkedStartup>();

        var stages = await app.StagesAsync();

        Assert.Equal(["RequestLocalization", "Run"], stages.Names());
        Assert.All(stages, stage => Assert.Equal("HelperTests.cs", stage["source"]!.Text("file")));
    }

    [Fact]
    public async Task A_stage_has_a_purpose_with_Microsofts_page_and_the_chapter_that_the_app_names()
    {
        await using var app = await StartAsync("Inspector:Chapters:WebSockets=/docs/sockets");

        var pipeline = await app.ApiAsync("pipeline");
        var notes = pipeline["stages"].Items().Names().Zip(pipeline["notes"].Items()).ToDictionary();

        Assert.Contains("open a WebSocket", notes["WebSockets"].Text("purpose"));
        Assert.Equal("/docs/sockets", notes["WebSockets"].Text("chapter"));
        Assert.Null(notes["CookiePolicy"].Text("chapter"));
        Assert.All(notes.Values, note => Assert.StartsWith("https://learn.microsoft.com/", note.Text("docs")));
    }

    [Fact]
    public async Task The_arm_that_ran_gets_the_credit_when_both_add_the_same_middleware()
    {
        await using var app = await SmallApp.StartAsync(app =>
        {
            app.UsePipelineInspector();
            if (!app.Environment.IsDevelopment())
            {
                app.UseExceptionHandler("/error");
            }
            else
            {
                app.UseExceptionHandler("/error-in-full");
            }
        });

        var calls = (await app.ApiAsync("pipeline"))["notes"].Items().SelectMany(note => note["calls"].Items());

        Assert.Contains("/error-in-full", TextOf(Assert.Single(calls)));
    }

    [Theory]
    [InlineData("/todos/first", "route-constraint", TodoHelper.LineOfOneTodo)]
    [InlineData("/todo/1", "route-typo", TodoHelper.LineOfOneTodo)]
    [InlineData("/todos", "parameter-missing", TodoHelper.LineOfTodoPage)]
    public async Task A_cause_is_on_the_line_that_maps_its_endpoint_in_a_helper(string path, string kind, int line)
    {
        await using var app = await SmallApp.StartAsync(app =>
        {
            app.UsePipelineInspector();
            app.MapTodos();
        });

        var cause = (await app.TraceAsync(path))["causes"].Items().Single(each => each.Text("kind") == kind);

        Assert.Equal(("TodoHelper.cs", $"{line}"), (cause["source"]!.Text("file"), cause["source"]!.Text("line")));
    }

    private static string TextOf(JsonNode call) => call.Text("text")!.Trim();

    private static Task<SmallApp> StartAsync(params string[] settings) =>
        SmallApp.StartAsync(
            app =>
            {
                app.UsePipelineInspector();
                app.ConfigurePipeline();
            },
            settings: settings);

    private sealed class UnmarkedStartup
    {
        public static void ConfigureServices(IServiceCollection services) => services.AddPipelineInspector();

        public static void Configure(IApplicationBuilder app)
        {
            // Attaches as the tool does, with no caller.
            app.ApplicationServices.GetRequiredService<Inspection>().Attach(app, caller: null);
            app.UseRequestLocalization();
            app.Run(context => context.Response.WriteAsync("Hello"));
        }
    }
}
