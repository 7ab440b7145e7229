using System.Collections;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Inspector.Internals;

/// <summary>The stock rewrite rules are internal, so they are known by name. A miss throws.</summary>
internal static class StockRewriteRules
{
    public static bool IsRedirectToHttps(this IRule rule) => Is(rule, "RedirectToHttpsRule");

    /// <summary>Whether the rule can only answer, with a redirect or a refusal.</summary>
    public static bool OnlyAnswers(this IRule rule)
    {
        if (Is(rule, "IISUrlRewriteRule"))
        {
            return FrameworkState.Property<object>(rule, "Action") is { } action && !IsRewrite(action);
        }

        if (Is(rule, "ApacheModRewriteRule"))
        {
            return FrameworkState.Property<IEnumerable>(rule, "Actions")?.Cast<object>().Any(IsRewrite) == false;
        }

        return rule.GetType().IsFramework() && rule.GetType().Name.StartsWith("Redirect", StringComparison.Ordinal);
    }

    /// <summary>The replacement that was passed to <c>AddRewrite</c>. Null for any other rule.</summary>
    public static string? Replacement(this IRule rule) =>
        Is(rule, "RewriteRule") ? FrameworkState.Property<string>(rule, "Replacement") : null;

    private static bool IsRewrite(object action) => Is(action, "RewriteAction");

    private static bool Is(object value, string className) => FrameworkState.IsStock<IRule>(value, className);
}
