namespace WebApp.Benchmarks;

/// <summary>
/// Every limit of the benchmark. A run that breaks one exits with 1, so each is a limit that the code keeps today,
/// with room for a machine's noise. docs/performance.md has the measured figures.
/// </summary>
internal static class Limits
{
    // Waits: a build's time over the stock template's.
    public static readonly Limit FirstBuild = Limit.AtMost(6.5);
    public static readonly Limit SiteRebuild = Limit.AtMost(3.5);
    public static readonly Limit StarterRebuild = Limit.AtMost(2);
    public static readonly Limit MinimalRebuild = Limit.AtMost(1.3);

    // Waits: a command's time over the app's own time to its first page.
    public static readonly Limit ToolCommand = Limit.AtMost(1.5);

    // Pages: requests a second over the stock template's.
    public static readonly Limit CacheHit = Limit.AtLeast(11.5);
    public static readonly Limit CachingOff = Limit.AtLeast(1.85);
    public static readonly Limit SignedIn = Limit.AtLeast(1.3);
    public static readonly Limit List = Limit.AtLeast(1.35);
    public static readonly Limit Tag = Limit.AtLeast(1.3);
    public static readonly Limit Profile = Limit.AtLeast(1.5);
    public static readonly Limit Search = Limit.AtLeast(1);
    public static readonly Limit StarterHome = Limit.AtLeast(1);
    public static readonly Limit MinimalHome = Limit.AtLeast(0.9);

    // What one part of the site costs: requests a second with it, over those without it.
    public static readonly Limit OwnCodeOnCacheHit = Limit.AtLeast(0.78);
    public static readonly Limit VanityUrlCached = Limit.AtLeast(0.83);
    public static readonly Limit VanityUrlCachingOff = Limit.AtLeast(0.83);
    public static readonly Limit Tracing = Limit.AtLeast(0.6);
    public static readonly Limit Redis = Limit.AtLeast(0.6);
    public static readonly Limit PipelineOnSingleQuery = Limit.AtLeast(0.35);

    // Memory and start-up time, over the stock template's.
    public static readonly Limit Memory = Limit.AtMost(1.55);
    public static readonly Limit SiteStartUp = Limit.AtMost(1.25);
    public static readonly Limit StarterStartUp = Limit.AtMost(1.8);

    // Today's median over the last release's slowest round.
    public static readonly Limit LastRelease = Limit.AtLeast(0.9);

    // A site ten times the size: its requests a second over the smaller site's.
    public static readonly Limit LargeSqliteArticle = Limit.AtLeast(0.83);
    public static readonly Limit LargeSqliteList = Limit.AtLeast(0.83);
    public static readonly Limit LargeSqliteTag = Limit.AtLeast(0.82);
    public static readonly Limit LargeSqliteProfile = Limit.AtLeast(0.83);
    public static readonly Limit LargeSqliteSearch = Limit.AtLeast(0.77);
    public static readonly Limit LargePostgres = Limit.AtLeast(0.8);

    // While authors save.
    public static readonly Limit ReadsBesideSaves = Limit.AtLeast(0.43);
    public static readonly Limit FailedSaves = Limit.AtMost(0);

    // Under a flood of distinct requests.
    public static readonly Limit FloodMemoryGrowth = Limit.AtMost(1.2);
    public static readonly Limit FloodHitRate = Limit.AtLeast(0.99);
}
