namespace WebApp.Transfer;

/// <summary>The decoded text of a Markdown file, front matter included.</summary>
/// <param name="Path">As a report shows it: from the imported folder's own name down.</param>
/// <param name="FullPath">Where the file is on disk.</param>
internal sealed record PostFile(string Path, string FullPath, string Text, DateTime SavedAt);
