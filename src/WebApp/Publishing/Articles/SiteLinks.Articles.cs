using Microsoft.AspNetCore.Mvc;
using WebApp.Localization;

namespace WebApp.Layout;

// The links that a list of articles has dozens of.
public static partial class SiteLinks
{
    public static string Article(this IUrlHelper url, string slug) => url.InSite($"/articles/{slug}");

    public static string Tag(this IUrlHelper url, string tag) =>
        url.InSite($"/articles?tag={Uri.EscapeDataString(tag)}");

    /// <summary>To stay short, it names the page's culture only if that is not the site's default.</summary>
    internal static string ShortLink(this IUrlHelper url, int articleId)
    {
        var query = Cultures.Current == Cultures.Names[0] ? QueryString.Empty : Cultures.CurrentAsQuery;
        return $"{url.ActionContext.HttpContext.Request.PathBase}/a/{articleId}{query}";
    }
}
