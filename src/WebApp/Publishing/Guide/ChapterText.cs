using System.Xml.Linq;

namespace WebApp.Guide;

/// <summary>Fills in a chapter's <c>@sample</c>, <c>@picture</c> and <c>@quote</c> lines.</summary>
internal static class ChapterText
{
    public const string PicturesUrl = "/guide/pictures/";
    public const string PicturesFolder = "Publishing/Guide/Pictures/";

    /// <param name="missing">Told of each line whose file or code is gone. The chapter goes without it.</param>
    /// <param name="withCode">If false, each quote gives its file's name in place of the code.</param>
    public static string Expand(GuideArticle chapter, Action<string> missing, bool withCode = true)
    {
        var lines = chapter.Body.Split('\n').Select(line => line switch
        {
            "@sample" => $"@quote samples/{chapter.SampleFile}",
            "@picture" => Picture(chapter, missing),
            _ => line,
        });
        var markdown = string.Join('\n', lines);
        if (withCode)
        {
            return SourceQuotes.Expand(markdown, missing);
        }

        var note = chapter.Language == "es"
            ? "Este código solo se muestra en el entorno Development."
            : "This code is shown only in the Development environment.";
        return SourceQuotes.ReplaceWithNote(markdown, note);
    }

    private static string Picture(GuideArticle chapter, Action<string> missing)
    {
        var file = $"{chapter.Slug}.svg";
        var svg = EmbeddedFiles.Read(PicturesFolder + file);
        if (svg is null)
        {
            missing("@picture");
            return "";
        }

        // A picture describes itself, once in each language.
        var descriptions = XElement.Parse(svg).Elements().Where(element => element.Name.LocalName == "desc");
        var description = descriptions.FirstOrDefault(desc => desc.Attribute("lang")?.Value == chapter.Language);
        return $"![{description?.Value ?? chapter.Title}]({PicturesUrl}{file})";
    }
}
