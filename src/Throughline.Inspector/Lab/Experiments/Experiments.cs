using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Lab;

/// <summary>At least one for each rule of the order check. The tests run them all.</summary>
internal static class Experiments
{
    /// <summary>What a response shows when its body is empty, or it lacks the watched header.</summary>
    public const string Absent = "(none)";

    private const string SoundOrder =
        "forwarded exceptions status-pages hsts https rewriter static-files routing timeouts "
        + "localization cors authentication rate-limiter authorization antiforgery session "
        + "compression response-cache output-cache";

    /// <summary>A sound order with most parts in it, to start from with no lesson in mind.</summary>
    public static Experiment Free { get; } = new(Rule: "", "Free play")
    {
        Id = "free",
        Scenario = "private",
        User = "alice",
        Watch = Watched.Status,
        Wrong = new(SoundOrder, Shows: "200"),
        Right = new(SoundOrder, Shows: "200"),
    };

    /// <summary>Those for every runtime.</summary>
    public static IReadOnlyList<Experiment> Written { get; } =
    [
        .. SignInExperiments.All,
        .. RoutingExperiments.All,
        .. ProxyExperiments.All,
        .. CorsExperiments.All,
        .. CacheExperiments.All,
        .. ErrorHandlingExperiments.All,
        .. FileExperiments.All,
        .. StateExperiments.All,
        .. WiringExperiments.All,
        .. ModelExperiments.All,
        .. BypassExperiments.All,
        .. ReachExperiments.All,
        .. PublicExperiments.All,
    ];

    /// <summary>Those that this runtime can show.</summary>
    public static IReadOnlyList<Experiment> All { get; } =
        [.. Written.Where(experiment => !experiment.UsesCsrfProtection || HostRuntime.Current.AddsStagesInRouting)];
}
