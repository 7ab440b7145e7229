using Microsoft.AspNetCore.Mvc.Rendering;

namespace WebApp.Localization;

/// <summary>
/// The address of the page in view without its culture, from which the layout links to the other languages.
/// </summary>
public static class PageAddress
{
    /// <summary>The <c>ViewData</c> key by which a page with several addresses names its main one.</summary>
    public const string Canonical = nameof(Canonical);

    /// <summary>
    /// The <c>ViewData</c> key by which a page lists the languages that its content exists in, the one in view
    /// first. Without it, a page exists in all of them.
    /// </summary>
    public const string Languages = nameof(Languages);

    /// <summary>The <c>ViewData</c> key by which a page gives its address in other languages, if it differs.</summary>
    internal const string Translated = nameof(Translated);

    public static string WithoutCulture(this ViewContext view, bool forAnotherLanguage = false)
    {
        if (view.ViewData[Canonical] is string canonical)
        {
            return canonical;
        }

        var (culture, path) = Cultures.Split(view.HttpContext.Request.OriginalPath());
        if (culture is null)
        {
            return "";
        }

        // A filtered list may be shorter in another language, and have no page of this number.
        var query = QueryRead(view);
        if (forAnotherLanguage && query.Count > 1)
        {
            query.RemoveAll(pair => pair.Key == "page");
        }

        return path.Add(QueryString.Create(query));
    }

    /// <summary>
    /// A link to another page of the list in view. It is only a query string, so a vanity URL stays as it is.
    /// </summary>
    public static string OtherPage(this ViewContext view, int page)
    {
        var filters = QueryRead(view).Where(pair => pair.Key != "page");
        return QueryString.Create(filters).Add("page", $"{page}").Value!;
    }

    // Only what the action reads. A cached page must not repeat its first visitor's query string to everyone.
    private static List<KeyValuePair<string, string?>> QueryRead(ViewContext view)
    {
        var query = view.HttpContext.Request.Query;
        return view.ActionDescriptor.Parameters
            .Where(parameter => parameter.ParameterType != typeof(CancellationToken))
            .Where(parameter => !view.RouteData.Values.ContainsKey(parameter.Name))
            .Select(parameter => KeyValuePair.Create(parameter.Name, query[parameter.Name].FirstOrDefault()))
            .Where(pair => !string.IsNullOrEmpty(pair.Value))
            .ToList();
    }
}
