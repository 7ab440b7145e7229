namespace WebApp.Transfer;

/// <summary>A post that has been read from its file, before its text is converted.</summary>
/// <param name="Path">As a report shows it: from the imported folder's own name down.</param>
/// <param name="FullPath">Where the file is on disk.</param>
internal sealed record BlogPost(
    string Path,
    string FullPath,
    FrontMatter Header,
    string Body,
    string Slug,
    string Language,
    IReadOnlyList<string> Tags,
    bool IsDraft,
    DateTime? PublishedAt);
