using System.IO.Compression;

namespace WebApp.Guide;

/// <summary>Every chapter's sample in one zip file, in the folder that the chapters' commands name.</summary>
internal static class SamplesArchive
{
    public const string FileName = "samples.zip";
    public const string Url = "/guide/" + FileName;

    public static byte[] Bytes { get; } = Pack();

    private static byte[] Pack()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var path in GuideArticle.All.SelectMany(FilesOf).Distinct())
            {
                if (EmbeddedFiles.Read(path) is string code)
                {
                    using var writer = new StreamWriter(zip.CreateEntry(path).Open());
                    writer.Write(code);
                }
            }
        }

        return bytes.ToArray();
    }

    // A chapter's program, and any file beside it that the chapter quotes, such as a resource file.
    private static IEnumerable<string> FilesOf(GuideArticle chapter) => SourceQuotes.FilesIn(chapter.Body)
        .Where(path => path.StartsWith("samples/", StringComparison.Ordinal))
        .Prepend($"samples/{chapter.SampleFile}");
}
