using Microsoft.Extensions.FileProviders;

namespace Throughline.Rewrite;

/// <summary>
/// A folder beside wwwroot that the app serves with <c>UseStaticFiles</c> and <c>UseDirectoryBrowser</c>.
/// Conditions such as <c>-f</c> and <c>IsFile</c> find its files. A rule can refuse one of its listings,
/// but cannot redirect or rewrite it.
/// </summary>
public sealed class BrowsableFolder
{
    /// <summary>What a warning calls the folder, such as "Downloads".</summary>
    public required string Name { get; init; }

    /// <summary>Where it is served, such as "/downloads".</summary>
    public required PathString RequestPath { get; init; }

    /// <summary>Its files.</summary>
    public required IFileProvider FileProvider { get; init; }
}
