using Microsoft.Extensions.Localization;

namespace WebApp.Guide;

/// <summary>The chapters that name the same <c>part</c> in their front matter, in reading order.</summary>
internal sealed record GuidePart(string Id, string Title, List<GuideArticle> Chapters)
{
    public static List<GuidePart> All(string language, IStringLocalizer text) =>
        GuideArticle.All
            .Where(chapter => chapter.Language == language)
            .GroupBy(chapter => chapter.Part)
            .Select(part => new GuidePart(part.Key, TitleOf(part.Key, text), part.ToList()))
            .ToList();

    private static string TitleOf(string id, IStringLocalizer text) => id switch
    {
        "first-steps" => text["First steps"],
        "endpoints" => text["Routing and endpoints"],
        "errors-and-bodies" => text["Errors and bodies"],
        "the-edge" => text["The edge of the site"],
        "users" => text["Users and access"],
        "speed" => text["Speed"],
        "pages" => text["Pages"],
        "streams-and-tests" => text["Streams and tests"],
        "your-own-app" => text["Your own app"],
        _ => text["More chapters"],
    };
}
