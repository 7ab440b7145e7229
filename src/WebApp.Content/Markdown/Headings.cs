using System.Text.RegularExpressions;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace WebApp.Markup;

internal static partial class Headings
{
    /// <summary>Keeps a heading such as "Main" from taking an id that the page uses.</summary>
    public const string IdPrefix = "section-";

    /// <summary>Moves the headings below the page's h1 and gives each an id.</summary>
    /// <returns>The ids, without their prefix.</returns>
    public static HashSet<string> Prepare(MarkdownDocument document)
    {
        var headings = document.Descendants<HeadingBlock>().ToList();
        var shift = headings.Exists(heading => heading.Level == 1) ? 1 : 0;
        var ids = new HashSet<string>();
        var repeats = new Dictionary<string, int>();

        foreach (var heading in headings)
        {
            // GitHub's spelling, so that a table of contents written there works here.
            var words = Punctuation().Replace(TextExtractor.TextOf(heading.Inline), "");
            var slug = words.Replace(' ', '-').ToLowerInvariant();
            var id = slug;
            while (!ids.Add(id))
            {
                // Numbers a repeated heading. Counting on from the last repeat stays fast with many of them.
                repeats[slug] = repeats.GetValueOrDefault(slug) + 1;
                id = $"{slug}-{repeats[slug]}";
            }

            heading.GetAttributes().Id = IdPrefix + id;
            heading.Level = Math.Min(heading.Level + shift, 6);
        }

        return ids;
    }

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
