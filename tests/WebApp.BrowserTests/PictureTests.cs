using System.Text.RegularExpressions;

namespace WebApp.BrowserTests;

public sealed class PictureTests(KestrelSite site) : IClassFixture<KestrelSite>
{
    private const string PasteOrDrop = """
        (body, [kind, base64]) => {
          const data = new DataTransfer();
          data.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], `${kind}.png`));
          body.dispatchEvent(kind === "paste"
            ? new ClipboardEvent(kind, { clipboardData: data, bubbles: true })
            : new DragEvent(kind, { dataTransfer: data, bubbles: true }));
        }
        """;

    [Fact]
    public async Task A_picture_that_is_picked_pasted_or_dropped_joins_the_text()
    {
        await using var tab = await Tab.OpenAsync(site.Address);
        var body = tab.Page.Locator("#Body");
        var shown = tab.Page.Locator("#preview img");
        await tab.RegisterAsync(Unique.Word());
        await tab.Page.GotoAsync("/en/write");
        await tab.FillAsync("Body", "Half written");

        var chooser = await tab.Page.RunAndWaitForFileChooserAsync(() => tab.PressAsync("Add a picture"));
        await chooser.SetFilesAsync(Png("a [flag].png", SamplePictures.Flag(width: 1600, height: 400)));
        await Expect(shown).ToHaveCountAsync(1);
        await body.EvaluateAsync(PasteOrDrop, new[] { "paste", Convert.ToBase64String(SamplePictures.Noise()) });
        await Expect(shown).ToHaveCountAsync(2);
        await body.EvaluateAsync(PasteOrDrop, new[] { "drop", Convert.ToBase64String(SamplePictures.Noise()) });
        await Expect(shown).ToHaveCountAsync(3);
        await Expect(body).ToHaveValueAsync(
            new Regex(@"^Half written\n!\[a flag\]\(/_media/.+\)\n!\[paste\].+\n!\[drop\].+\n$"));
        await tab.AssertCleanAsync();

        await tab.Page.Locator("#file").SetInputFilesAsync(Png("drawing.png", "<svg/>"u8.ToArray()));
        await Expect(tab.Page.Locator("#picture-tools .alert")).ToContainTextAsync("drawing.png: SVG can hold script");
    }

    [Fact]
    public async Task Without_scripts_an_upload_leaves_the_text_where_it_is()
    {
        await using var tab = await Tab.OpenAsync(site.Address, new() { JavaScriptEnabled = false });
        await tab.RegisterAsync(Unique.Word());
        await tab.Page.GotoAsync("/en/write");
        await tab.FillAsync("Body", "Half written");
        await tab.Page.Locator("#file").SetInputFilesAsync(Png("flag.png", SamplePictures.Flag()));

        var answer = await tab.Page.Context.RunAndWaitForPageAsync(() => tab.PressAsync("Upload"));

        await Expect(answer.Locator("#markdown")).ToHaveValueAsync(new Regex(@"\(/_media/.+-64x32\.png\)"));
        await Expect(tab.Page.Locator("#Body")).ToHaveValueAsync("Half written");
    }

    [Fact]
    public async Task Publishing_during_an_upload_waits_for_the_picture()
    {
        await using var tab = await Tab.OpenAsync(site.Address);

        await PublishDuringUploadAsync(tab, Png("flag.png", SamplePictures.Flag()));

        await Expect(tab.Page.Locator(".flash")).ToHaveTextAsync("Your article is published.");
        Assert.Equal(1, await tab.Page.Locator("article .prose img").CountAsync());
    }

    [Fact]
    public async Task Publishing_during_an_upload_that_fails_stays_in_the_editor()
    {
        await using var tab = await Tab.OpenAsync(site.Address);

        await PublishDuringUploadAsync(tab, Png("drawing.png", "<svg/>"u8.ToArray()));

        await Expect(tab.Page.Locator("#picture-tools .alert")).ToBeInViewportAsync();
        await tab.FillAsync("Body", "No picture after all");
        await tab.SaveAsync("Publish");
        await Expect(tab.Page.Locator("article .prose")).ToHaveTextAsync("No picture after all");
    }

    private static async Task PublishDuringUploadAsync(Tab tab, FilePayload picture)
    {
        await tab.RegisterAsync(Unique.Word());
        await tab.VisitAsync("/en/write");
        await tab.TypeAsync(Unique.Word(), "With a picture");

        // A slow line: nothing is fetched until the test says so.
        await tab.Page.EvaluateAsync("""
            () => {
              const realFetch = fetch;
              const released = new Promise((resolve) => { window.release = resolve; });
              window.fetch = (...request) => released.then(() => realFetch(...request));
            }
            """);
        await tab.Page.Locator("#file").SetInputFilesAsync(picture);
        await tab.PressAsync("Publish");
        await tab.Page.EvaluateAsync("window.release?.()");
    }

    private static FilePayload Png(string name, byte[] bytes) =>
        new() { Name = name, MimeType = "image/png", Buffer = bytes };
}
