using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using WebApp.Articles;
using WebApp.Data;
using WebApp.Media;

namespace WebApp.Transfer;

/// <summary>One run of an import: reads a folder and saves its files, a batch at a time.</summary>
public sealed partial class Importer(
    SiteDb db,
    ArticleWriter writer,
    UserManager<SiteUser> users,
    PageCache pages,
    TimeProvider time,
    TransferReport report,
    PictureStore pictures,
    IOptions<SiteOptions>? site = null)
{
    // Small enough that the running site never waits long to write.
    private const int BatchSize = 250;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);

    private readonly ImportedAuthors _authors = new(users, report) { Db = db };
    private readonly ImportStaging _staging = new(db, writer, time, report);
    private int _added;
    private int _updated;
    private int _unchanged;

    public async Task ImportAsync(string folder)
    {
        var zone = site?.Value.Zone ?? TimeZoneInfo.Utc;
        var source = new MarkdownFolder(folder, report) { Zone = zone, Time = time };
        var converter = new PostConverter(source.Files, source.ReadAhead, zone, new ImportTarget(db, pictures));
        var filesRead = 0;
        var lastProgress = time.GetTimestamp();
        foreach (var files in source.ReadAll().Chunk(BatchSize))
        {
            List<AuthoredFile> batch = [];
            foreach (var file in files)
            {
                var post = await PrepareAsync(file, converter);
                if (post is not null)
                {
                    batch.Add(post);
                }

                // By the clock too, because a few posts with many pictures take long.
                filesRead++;
                if (filesRead % BatchSize == 0 || time.GetElapsedTime(lastProgress) > ProgressInterval)
                {
                    report.Say($"Files read so far: {filesRead} of {source.Files.Count}");
                    lastProgress = time.GetTimestamp();
                }
            }

            await SaveAsync(batch);
        }

        if (_added + _updated > 0)
        {
            await db.TidySearchIndexAsync();
        }

        source.Files.Losses.Summarize(report);
        report.Say($"{_added} added, {_updated} updated, {_unchanged} unchanged, {report.Refused} refused.");
    }

    private async Task<AuthoredFile?> PrepareAsync(ArticleFile file, PostConverter converter)
    {
        try
        {
            var authorId = await _authors.IdForAsync(file);
            return new AuthoredFile(await ConvertAsync(file, authorId, converter), authorId);
        }
        catch (RefusedFileException refused)
        {
            report.TurnDown(file.Path, refused.Message);
            return null;
        }
    }

    /// <exception cref="RefusedFileException">The converted text is not one that the editor would take.</exception>
    private static async Task<ArticleFile> ConvertAsync(ArticleFile file, string authorId, PostConverter converter)
    {
        var post = file.ToPost();
        var addresses = converter.FindOldAddresses(post);
        if (post.Header.IsExported())
        {
            foreach (var (from, to) in await converter.CopyExportedPicturesAsync(post, authorId))
            {
                file.Input.Body = file.Input.Body!.Replace(from, to);
            }
        }
        else
        {
            file.Input.Body = await converter.ConvertBodyAsync(post, authorId, addresses.Own);
            ArticleFile.Validate(file.Input);
            converter.NoteLostKeys(post);
        }

        return file with { OldPaths = addresses.Paths };
    }

    private async Task SaveAsync(List<AuthoredFile> batch)
    {
        var staged = await _staging.StageAsync(batch);
        try
        {
            var changedRows = await db.SaveChangesAsync();
            if (changedRows > 0)
            {
                await pages.EvictAsync();
            }
        }
        catch (DbUpdateException failure) when (failure is DbUpdateConcurrencyException || failure.IsDuplicate())
        {
            // Someone saved one of these articles since we looked, and nothing of the batch was kept.
            await RetryFileByFileAsync(batch);
            return;
        }

        _added += staged.Added;
        _updated += staged.Updated;
        _unchanged += staged.Unchanged;
        foreach (var (path, reason) in staged.Refusals)
        {
            report.TurnDown(path, reason);
        }
    }

    private async Task RetryFileByFileAsync(List<AuthoredFile> batch)
    {
        if (batch.Count == 1)
        {
            report.TurnDown(batch[0].File.Path, "Its article was changed during the import. Run the import again.");
            return;
        }

        foreach (var file in batch)
        {
            await SaveAsync([file]);
        }
    }
}
