using System.Text.RegularExpressions;

namespace WebApp.BrowserTests.Guide;

public sealed partial class TryItTests
{
    [Fact]
    public async Task A_chapter_leads_to_its_experiment_to_the_trace_of_that_and_to_the_lab()
    {
        await using var site = new KestrelSite { Environment = "Development" };
        await using var tab = await Tab.OpenAsync(site.Address);
        await tab.Page.GotoAsync("/en/articles/rewriting");
        await Expect(tab.Page.Locator(".pipeline-bar")).ToBeVisibleAsync();
        await Expect(tab.Page.Locator(".try li a").First)
            .ToHaveAttributeAsync("href", "/_pipeline/lab?experiment=authorization-before-rewrite");
        await tab.AssertCleanAsync();

        await tab.Page.Locator(".try .button").First.ClickAsync();
        await Expect(tab.Page).ToHaveURLAsync("/throughline");

        await tab.Page.GoBackAsync();
        await tab.FollowAsync("See this request's trace in the inspector");

        await Expect(tab.Page).ToHaveURLAsync(TraceUrl());
        var rewriter = tab.Page.Locator(".ran", new() { HasText = "UseRewriter" });
        await Expect(rewriter.Locator(".chip").First).ToBeVisibleAsync();
    }

    [GeneratedRegex("/_pipeline#trace=[0-9a-f]+$")]
    private static partial Regex TraceUrl();
}
