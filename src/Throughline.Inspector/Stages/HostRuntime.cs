namespace Throughline.Inspector.Stages;

/// <summary>The version of ASP.NET Core that the app runs on, which may be later than the one it targets.</summary>
internal sealed record HostRuntime(int Major)
{
    /// <summary>The newest version that the lab's experiments have been run on.</summary>
    public const int NewestTested = 11;

    public static HostRuntime Current { get; } = new(typeof(HttpContext).Assembly.GetName().Version!.Major);

    public bool IsUntested => Major > NewestTested;

    /// <summary>Whether the host runs stages of its own inside routing, CSRF protection among them.</summary>
    public bool AddsStagesInRouting => Major >= 11;
}
