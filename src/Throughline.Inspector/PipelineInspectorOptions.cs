namespace Throughline.Inspector;

/// <summary>
/// The inspector's settings, read from the <c>Inspector</c> section of the configuration.
/// </summary>
public sealed class PipelineInspectorOptions
{
    /// <summary>Whether the inspector runs. Left unset, it runs in Development only.</summary>
    public bool? Enabled { get; set; }

    /// <summary>
    /// The name of the authorization policy that guards its pages. Required outside Development.
    /// </summary>
    public string? Policy { get; set; }

    /// <summary>
    /// The host names under which a proxy on this machine, such as an SPA's dev server, may pass requests to
    /// the inspector in Development. While it is empty, a request that came through a proxy is refused.
    /// </summary>
    public ISet<string> LocalProxyHosts { get; } = new HashSet<string>(StringComparer.OrdinalIgnoreCase);

    /// <summary>How many traces are kept. The oldest go first.</summary>
    public int MaxTraces { get; set; } = 200;

    /// <summary>Roughly how much memory the kept traces may take.</summary>
    public long MaxBytes { get; set; } = 8 * 1024 * 1024;

    /// <summary>
    /// The app's own pages about its stages: a stage's name, then an address such as <c>/docs/tenants</c>.
    /// An opened line links there instead of to Microsoft's page.
    /// </summary>
    public IDictionary<string, string> Chapters { get; } =
        new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

    /// <summary>The ids of the order check's rules that should report nothing.</summary>
    public ISet<string> Suppress { get; } = new HashSet<string>(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The orders that the app has on purpose, each with its reason. The key is a rule's id, or
    /// <c>id@Stage</c> for only the findings that name that stage. Such a finding becomes a note that shows
    /// the reason, and is logged at the Debug level.
    /// </summary>
    public IDictionary<string, string> Deliberate { get; } =
        new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The query parameters whose values are harmless, and so are shown. Configured names add to these.
    /// </summary>
    public ISet<string> VisibleQueryKeys { get; } =
        new HashSet<string>(["page", "tag", "lang", "culture", "sort"], StringComparer.OrdinalIgnoreCase);
}
