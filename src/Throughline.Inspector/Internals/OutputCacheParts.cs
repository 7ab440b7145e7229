using Microsoft.AspNetCore.OutputCaching;

namespace Throughline.Inspector.Internals;

/// <summary>Looks inside an output cache policy without running it.</summary>
internal static class OutputCacheParts
{
    /// <summary>Whether the default policy is part of it, and no other part could decide against caching.</summary>
    public static bool LeavesItToDefaultPolicy(IOutputCachePolicy policy, OutputCacheOptions options)
    {
        var parts = PartsOf(policy, options).ToList();
        return parts.Exists(part => Is(part, "DefaultPolicy")) && !parts.Exists(MayDecide);
    }

    private static IEnumerable<IOutputCachePolicy> PartsOf(IOutputCachePolicy policy, OutputCacheOptions options)
    {
        if (NamedPolicies.NameOf(policy) is { } name)
        {
            return NamedPolicies.Find(options, name) is IOutputCachePolicy named ? PartsOf(named, options) : [];
        }

        if (!Is(policy, "CompositePolicy"))
        {
            return [policy];
        }

        var parts = Closures.ValuesOf(policy).OfType<IEnumerable<IOutputCachePolicy>>().FirstOrDefault()
            ?? throw FrameworkState.Miss(policy, "policies");
        return parts.SelectMany(part => PartsOf(part, options));
    }

    private static bool MayDecide(IOutputCachePolicy part)
    {
        var type = part.GetType();
        var isNoCache = type.GetField("Disabled")?.GetValue(null) == part;
        return isNoCache || !type.IsFramework() || type.Name is "PredicatePolicy" or "TypedPolicy" or "NoStorePolicy";
    }

    private static bool Is(IOutputCachePolicy policy, string className) =>
        FrameworkState.IsStock<IOutputCachePolicy>(policy, className);
}
