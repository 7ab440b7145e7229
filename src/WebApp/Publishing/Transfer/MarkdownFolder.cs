using WebApp.Localization;

namespace WebApp.Transfer;

/// <summary>Reads the Markdown files under a folder as articles, one at a time, always in the same order.</summary>
public sealed class MarkdownFolder(string root, TransferReport report)
{
    /// <summary>The time zone of a date that names none.</summary>
    internal TimeZoneInfo Zone { get; init; } = TimeZoneInfo.Utc;

    internal TimeProvider Time { get; init; } = TimeProvider.System;

    internal BlogFolder Files { get; } = new(root, Cultures.Languages, report);

    private PostVisibility Visibility => field ??= new PostVisibility(Files.Blog, Time.GetUtcNow().UtcDateTime);

    /// <summary>The files that can be read. Each of the others is reported and left out.</summary>
    public IEnumerable<ArticleFile> ReadAll() => Files.ReadAll(Parse);

    /// <summary>The same files again, with nothing reported.</summary>
    internal IEnumerable<BlogPost> ReadAhead() => Files.ReadAhead(Parse).Select(file => file.ToPost());

    private ArticleFile Parse(PostFile file)
    {
        var article = ArticleFile.Parse(file.Path, file.Text, Zone) with
        {
            SavedAt = file.SavedAt,
            FullPath = file.FullPath,
        };
        if (Visibility.ReasonToHide(article.ToPost()) is { } reason)
        {
            article.Input.Draft = true;
            Files.Losses.Add(LossKind.Hidden, file.Path, reason);
        }

        if (ControlCharacters.FirstLine(file.Text) is { } line)
        {
            Files.Losses.Add(LossKind.Control, file.Path, $"the first is on line {line}");
        }

        return article;
    }
}
