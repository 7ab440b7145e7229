namespace WebApp.BrowserTests;

/// <summary>A signed-in user's steps in the editor, in one tab or several.</summary>
internal static class Writer
{
    /// <summary>Another tab of the same browser, with the same cookies and storage.</summary>
    public static async Task<Tab> OpenAnotherAsync(this Tab tab, string path)
    {
        var page = await tab.Page.Context.RunAndWaitForPageAsync(
            () => tab.Page.EvaluateAsync("open('about:blank', '_blank', 'noopener')"));
        var other = Tab.Watch(page);
        await other.VisitAsync(path);
        return other;
    }

    public static async Task VisitAsync(this Tab tab, string path)
    {
        await tab.Page.GotoAsync(path);
        await tab.LoadedAsync();
    }

    public static async Task TypeAsync(this Tab tab, string title, string body)
    {
        await tab.FillAsync("Title", title);
        await tab.FillAsync("Body", body);
    }

    public static async Task SaveAsync(this Tab tab, string button)
    {
        await tab.PressAsync(button);
        await Expect(tab.Page.Locator("article .prose")).ToBeVisibleAsync();
        await tab.LoadedAsync();
    }

    /// <summary>Answers "Leave" whenever the browser warns of unsaved text.</summary>
    public static void IgnoreWarnings(this Tab tab) =>
        tab.Page.Dialog += async (_, dialog) => await dialog.AcceptAsync();

    public static Task<string> ReadStorageAsync(this Tab tab) =>
        tab.Page.EvaluateAsync<string>("Object.values(localStorage).join()");
}
