using System.Globalization;
using System.Net;
using System.Text;

namespace WebApp.Markup;

/// <summary>
/// Writes an author's tag afresh, with only the attributes that it may have. No class or style is copied,
/// and an id gets the headings' prefix, so an author cannot imitate or displace a part of the site.
/// </summary>
/// <param name="freeIds">The ids that no heading has. The first tag to ask for one gets it.</param>
internal sealed class HtmlTagWriter(LinkRules links, HashSet<string> freeIds)
{
    public static string End(string name) => $"</{WrittenName(name)}>";

    /// <summary>The page's title is its only h1, and HTML has dropped the other three.</summary>
    public static string WrittenName(string name) => name switch
    {
        "h1" => "h2",
        "center" => "div",
        "strike" => "s",
        "tt" => "code",
        _ => name,
    };

    public string Start(HtmlTag tag)
    {
        var html = new StringBuilder("<" + WrittenName(tag.Name));
        switch (tag.Name)
        {
            case "a":
                if (Address(tag, "href") is { } href)
                {
                    html.Append(Attribute("href", href)).Append(LinkRules.RelAttribute(href));
                }

                break;
            case "img":
                var alt = tag.Attributes.GetValueOrDefault("alt", "");
                if (Address(tag, "src") is not { } src)
                {
                    return WebUtility.HtmlEncode(alt);
                }

                html.Append(Attribute("src", src)).Append(Attribute("alt", alt));
                html.Append(LinkRules.SizeAttributes(src, Number(tag, "width"), Number(tag, "height")));
                break;
            case "td" or "th":
                html.Append(Copy(tag, "colspan", "rowspan", "scope"));
                break;
            case "ol":
                html.Append(Copy(tag, "start", "reversed", "type"));
                break;
            case "details":
                html.Append(Copy(tag, "open"));
                break;
            case "table" or "pre":
                // These scroll sideways, and a keyboard can scroll only what it can focus.
                html.Append(Attribute("tabindex", "0"));
                break;
        }

        if (tag.Id is { } id && freeIds.Remove(id))
        {
            html.Append(Attribute("id", Headings.IdPrefix + id));
        }

        var align = tag.Name == "center" ? "center" : tag.Attributes.GetValueOrDefault("align", "");
        align = align.ToLowerInvariant();
        if (tag.IsBlock && align is "center" or "right")
        {
            html.Append(Attribute("class", "align-" + align));
        }

        return html.Append(Copy(tag, "title", "lang", "dir")).Append('>').ToString();
    }

    private static string Attribute(string name, string value) => $" {name}=\"{WebUtility.HtmlEncode(value)}\"";

    private static string Copy(HtmlTag tag, params string[] names) =>
        string.Concat(names.Where(tag.Attributes.ContainsKey).Select(name => Attribute(name, tag.Attributes[name])));

    // A size in pixels. A percentage is passed over.
    private static int? Number(HtmlTag tag, string name)
    {
        var digits = tag.Attributes.GetValueOrDefault(name, "").Replace("px", "");
        var isNumber = int.TryParse(digits, CultureInfo.InvariantCulture, out var number);
        return isNumber && number is > 0 and <= 10_000 ? number : null;
    }

    private string? Address(HtmlTag tag, string name)
    {
        if (!tag.Attributes.TryGetValue(name, out var written))
        {
            return null;
        }

        var url = links.Normalize(written.Trim());
        return LinkRules.IsAllowed(url) ? url : null;
    }
}
