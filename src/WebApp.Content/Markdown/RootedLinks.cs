using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace WebApp.Markup;

public static partial class RootedLinks
{
    /// <summary>
    /// Moves the links that start with a slash under the path base, which stored HTML cannot know.
    /// A pattern is enough, because the renderer encodes every quote that is not an attribute's own.
    /// </summary>
    public static string Under(this string renderedHtml, PathString pathBase)
    {
        if (!pathBase.HasValue)
        {
            return renderedHtml;
        }

        return BeforeRootedPath().Replace(renderedHtml, match => match.Value + pathBase.ToUriComponent());
    }

    /// <summary>Makes every link absolute, for HTML that is read away from its page, as in a feed reader.</summary>
    /// <param name="siteUrl">The site's address with its path base, and no slash at the end.</param>
    internal static string WithAbsoluteLinks(this string renderedHtml, string siteUrl, string pageUrl) =>
        RelativeLink().Replace(renderedHtml, match =>
        {
            var link = WebUtility.HtmlDecode(match.Groups["link"].Value);
            var absolute = Resolve(link, siteUrl, pageUrl);
            return match.Groups["start"].Value + WebUtility.HtmlEncode(absolute);
        });

    private static string Resolve(string link, string siteUrl, string pageUrl)
    {
        var isRooted = link.StartsWith('/') && !link.StartsWith("//", StringComparison.Ordinal);
        if (isRooted)
        {
            return siteUrl + link;
        }

        if (Uri.TryCreate(pageUrl, UriKind.Absolute, out var page) && Uri.TryCreate(page, link, out var resolved))
        {
            return resolved.AbsoluteUri;
        }

        return link;
    }

    // href=" or src=", and a value that does not start with a scheme.
    [GeneratedRegex("""(?<start>\s(?:href|src)=")(?![A-Za-z][A-Za-z0-9+.-]*:)(?<link>[^"]*)""")]
    private static partial Regex RelativeLink();

    // href=" or src=", where one slash follows and not two.
    [GeneratedRegex("""\s(?:href|src)="(?=/(?!/))""")]
    private static partial Regex BeforeRootedPath();
}
