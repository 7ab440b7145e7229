using System.Collections;
using Microsoft.AspNetCore.OutputCaching;

namespace Throughline.Inspector.Internals;

/// <summary>The names of policies, which the framework keeps private. A miss throws.</summary>
internal static class NamedPolicies
{
    /// <summary>The names in a stock options object or middleware, which has one dictionary of policies.</summary>
    public static IEnumerable<string> In(object owner) => MapOf(owner)?.Keys.Cast<string>() ?? [];

    /// <summary>Asks the dictionary itself, because only some of them ignore case.</summary>
    public static bool Has(object owner, string name) => MapOf(owner)?.Contains(name) == true;

    public static object? Find(object owner, string name) => MapOf(owner)?[name];

    /// <summary>The name that was passed to <c>CacheOutput</c>. Null for any other policy.</summary>
    public static string? NameOf(IOutputCachePolicy? policy)
    {
        if (policy is null || !FrameworkState.IsStock<IOutputCachePolicy>(policy, "NamedPolicy"))
        {
            return null;
        }

        return Closures.ValuesOf(policy).OfType<string>().FirstOrDefault() ?? throw FrameworkState.Miss(policy, "name");
    }

    /// <summary>Asks the provider of output cache policies. Null on a runtime that has no such service.</summary>
    public static bool? CacheProviderHas(IServiceProvider services, string name)
    {
        var contract = typeof(IOutputCachePolicy).Assembly.GetType($"{typeof(IOutputCachePolicy).FullName}Provider");
        if (contract is null || services.GetService(contract) is not { } provider)
        {
            return null;
        }

        return contract.GetMethod("GetPolicyAsync")?.Invoke(provider, [name]) is ValueTask<IOutputCachePolicy?> answer
            ? answer.AsTask().GetAwaiter().GetResult() is not null
            : throw FrameworkState.Miss(provider, "GetPolicyAsync");
    }

    private static IDictionary? MapOf(object owner)
    {
        var field = Closures.FieldsOf(owner.GetType()).FirstOrDefault(each => IsKeyedByName(each.FieldType))
            ?? throw FrameworkState.Miss(owner, "policies");
        return (IDictionary?)field.GetValue(owner);
    }

    private static bool IsKeyedByName(Type type) =>
        type.GenericTypeArguments is [var key, _] && key == typeof(string);
}
