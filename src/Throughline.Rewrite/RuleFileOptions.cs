namespace Throughline.Rewrite;

/// <summary>The files to read, and what their rules need to know about the app.</summary>
public sealed class RuleFileOptions
{
    /// <summary>
    /// The path of a web.config, from the content root. Its rules run before Apache's. Null or empty for none.
    /// </summary>
    public string? IisFile { get; init; }

    /// <summary>
    /// The path of an Apache file, from the content root. Null or empty for none. With "htaccess" in its name it
    /// gets per-directory matching. Any other is read as a server's configuration.
    /// </summary>
    public string? ApacheFile { get; init; }

    /// <summary>
    /// The section of the app's settings that the two paths came from, if any. With "Rewrite", a message about the
    /// web.config names the setting <c>Rewrite:IisFile</c>. The section is only named, not read.
    /// </summary>
    public string? ConfigurationSection { get; init; }

    /// <summary>
    /// The app's public host name, which the start-up check and the report send their trial requests to.
    /// Nothing goes over the network. Null or empty for "example.test".
    /// </summary>
    public string? Host { get; init; }

    /// <summary>
    /// Paths of the shapes that the app serves. At start-up the rules are tried on these and on "/". A rule that
    /// takes every path of such a shape, or that loops, is left out. A rule may rewrite "/" to one of them.
    /// </summary>
    public IReadOnlyList<string> OwnPaths { get; init; } =
    [
        "/about",
        "/page/with-2-parts",
        "/page/of/three",
        "/page.xml",
        "/css/site.a1b2c3.css",
        "/js/site.a1b2c3.js",
    ];

    /// <summary>
    /// For an app whose pages all start with a language, such as "en" in /en/about, and which redirects "/" to the
    /// first of them. A rule may then rewrite "/" to any page under a language, and to no other. Empty by default.
    /// </summary>
    public IReadOnlyList<string> Languages { get; init; } = [];

    /// <summary>
    /// Whether a later rule of the app redirects /about/ to /about. If so, a rule that adds the slash would loop and
    /// is left out, and a rewritten path loses its trailing slash.
    /// </summary>
    public bool DropsTrailingSlash { get; init; }

    /// <summary>Folders that the app serves and lists beside wwwroot. None by default.</summary>
    public IReadOnlyList<BrowsableFolder> BrowsableFolders { get; init; } = [];
}
