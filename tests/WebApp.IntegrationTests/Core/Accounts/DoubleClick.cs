namespace WebApp.IntegrationTests.Accounts;

public static class DoubleClick
{
    /// <summary>Sends a form twice as a browser does: it drops the first answer, cookies and all.</summary>
    /// <param name="overlaps">Whether the second click comes before the first is answered.</param>
    public static async Task<Page> DoubleClickAsync(
        this Site site,
        Visitor user,
        Page page,
        object? values = null,
        string form = "main form[method=post]",
        bool overlaps = false)
    {
        var dropped = site.NewVisitor();
        foreach (var cookie in user.Cookies.GetAllCookies().AsEnumerable())
        {
            dropped.Cookies.Add(page.Url, new Cookie(cookie.Name, cookie.Value, cookie.Path));
        }

        var first = dropped.PostAsync(page, values, form);
        if (!overlaps)
        {
            await first;
        }

        var second = await user.PostAsync(page, values, form);
        await first;
        return await user.FollowAsync(second);
    }
}
