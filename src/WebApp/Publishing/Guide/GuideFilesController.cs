using Microsoft.AspNetCore.Mvc;

namespace WebApp.Guide;

/// <summary>Serves what the chapters link to: their pictures, their samples and each file that they quote.</summary>
public sealed class GuideFilesController : ControllerBase
{
    // The build embeds all of the site's source. Only the files that a chapter shows are public.
    private static readonly HashSet<string> ShownFiles = GuideArticle.All
        .SelectMany(chapter => SourceQuotes.FilesIn(chapter.Body).Append($"samples/{chapter.SampleFile}"))
        .ToHashSet();

    [HttpGet(SourceQuotes.SourceUrl + "{**path}")]
    public IActionResult Source(string? path)
    {
        if (path is null || !ShownFiles.Contains(path) || !SourceAccess.IsServed(HttpContext))
        {
            return NotFound();
        }

        return Embedded(path, "text/plain; charset=utf-8");
    }

    [HttpGet(SamplesArchive.Url)]
    public IActionResult Samples() => SourceAccess.IsServed(HttpContext)
        ? File(SamplesArchive.Bytes, "application/zip", SamplesArchive.FileName)
        : NotFound();

    [HttpGet(ChapterText.PicturesUrl + "{slug}.svg")]
    public IActionResult Picture(string slug) =>
        Embedded($"{ChapterText.PicturesFolder}{slug}.svg", "image/svg+xml");

    private IActionResult Embedded(string path, string contentType)
    {
        var text = EmbeddedFiles.Read(path);
        return text is null ? NotFound() : Content(text, contentType);
    }
}
