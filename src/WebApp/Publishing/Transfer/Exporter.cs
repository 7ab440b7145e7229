using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;
using WebApp.Data;
using WebApp.Media;

namespace WebApp.Transfer;

/// <summary>Writes every article, drafts included, to <c>{slug}.{language}.md</c>.</summary>
public sealed partial class Exporter(SiteDb db, TransferReport report)
{
    public async Task ExportAsync(string folder)
    {
        PrivateFiles.CreateFolder(folder);
        var written = 0;
        Dictionary<string, string> pictures = [];
        var articles = db.Articles
            .AsNoTracking()
            .Include(article => article.Author)
            .Include(article => article.FormerSlugs)
            .Include(article => article.OldAddresses)
            .AsSingleQuery()
            .Where(article => article.Source != TextSource.Guide)
            .OrderBy(article => article.Id);

        await foreach (var article in articles.AsAsyncEnumerable())
        {
            var path = Path.Combine(folder, FileName(article.Slug, article.Language));
            if (Path.Exists(path) && !IsEarlierExport(path))
            {
                report.TurnDown(
                    path, "It is there already, and no export wrote it. Move it, or export to an empty folder.");
                continue;
            }

            // Writes under another name first, so that an interrupted export leaves the earlier file whole.
            var partial = Path.Combine(folder, $".{Guid.NewGuid():N}.partial");
            PrivateFiles.Create(partial);
            await File.WriteAllTextAsync(partial, ExportedFile.Format(article));
            File.Move(partial, path, overwrite: true);
            DeleteExportsUnderFormerSlugs(folder, article);
            PictureAddress.NamesIn(article.Body).ForEach(name => pictures.TryAdd(name, path));

            written++;
            if (written % 1000 == 0)
            {
                report.Say($"Files written so far: {written}");
            }
        }

        await WritePicturesAsync(folder, pictures);
        report.Say(
            $"{written} exported, {report.Refused} refused. "
            + "Built-in articles are left out: every site has its own.");
    }

    /// <param name="pictures">Each picture's name, and a file that shows it.</param>
    private async Task WritePicturesAsync(string folder, Dictionary<string, string> pictures)
    {
        foreach (var (name, shownIn) in pictures)
        {
            var bytes = await db.Pictures
                .Where(picture => picture.Name == name)
                .Select(picture => picture.Bytes)
                .FirstOrDefaultAsync();
            if (bytes is null)
            {
                report.Warn(shownIn, $"The picture {name} is not on the site.");
                continue;
            }

            await ExportedPictures.WriteAsync(folder, name, bytes);
        }
    }

    /// <summary>To Windows, con.en.md is the console. No slug has an underscore, so _con.en.md is free.</summary>
    private static string FileName(string slug, string language) =>
        WindowsDevice().IsMatch(slug) ? $"_{slug}.{language}.md" : $"{slug}.{language}.md";

    [GeneratedRegex("^(con|prn|aux|nul|com[0-9]|lpt[0-9])$")]
    private static partial Regex WindowsDevice();

    /// <summary>Left there, such a file would be imported as a second article.</summary>
    private static void DeleteExportsUnderFormerSlugs(string folder, Article article)
    {
        var names = article.FormerSlugs.Select(former => FileName(former.Slug, article.Language)).ToList();
        if (WindowsDevice().IsMatch(article.Slug) && !OperatingSystem.IsWindows())
        {
            names.Add($"{article.Slug}.{article.Language}.md");
        }

        foreach (var name in names)
        {
            var path = Path.Combine(folder, name);
            if (IsEarlierExport(path))
            {
                File.Delete(path);
            }
        }
    }

    private static bool IsEarlierExport(string path)
    {
        var file = new FileInfo(path);
        var isOrdinaryFile = file.Exists && file.Length > 0 && file.LinkTarget is null;
        if (!isOrdinaryFile)
        {
            return false;
        }

        var firstTwoLines = File.ReadLines(path).Take(2).Select(line => line + '\n');
        return string.Concat(firstTwoLines) == ExportedFile.Opening;
    }
}
