using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite.Iis;

/// <summary>
/// Hands a rule, or only its action, to the framework's importer, where that does what IIS does.
/// </summary>
/// <remarks>
/// The importer matches the escaped path where IIS matches the decoded one. It leaves the query out of
/// {REQUEST_URI}, lacks most variables and numbers tracked captures in its own way. It puts the visitor's query
/// before the rule's, keeps it on a rewrite that drops it, and puts the path base in front of another host's
/// address. A rule that could meet any of these becomes an <see cref="IisRule"/>.
/// </remarks>
internal static partial class FrameworkImporter
{
    /// <summary>Whether the importer is right for this pattern and action, in a rule with no conditions.</summary>
    public static bool CanRun(Regex pattern, XElement? action)
    {
        var type = action.Choice("type", ActionType.None);
        var keepsQuery = action.Flag("appendQueryString", byDefault: true);
        var hasKnownStatus = action.Choice("redirectType", RedirectType.Permanent) != RedirectType.PermRedirect;
        var isRightRedirect = type == ActionType.Redirect && hasKnownStatus;
        var isRightRewrite = type == ActionType.Rewrite && keepsQuery;
        return (isRightRedirect || isRightRewrite)
            && PlainPattern().IsMatch(pattern.ToString())
            && PlainAddress().IsMatch(action.Text("url") ?? "");
    }

    public static IRule Import(Regex pattern, XElement action, bool stopProcessing)
    {
        var match = new XElement(
            "match",
            new XAttribute("url", pattern.ToString()),
            new XAttribute("ignoreCase", pattern.Options.HasFlag(RegexOptions.IgnoreCase)));
        return Import(new XElement("rule", new XAttribute("stopProcessing", stopProcessing), match, action));
    }

    /// <summary>An action that takes nothing from the match, as a rule that matches every request.</summary>
    public static IisAction ImportAction(XElement action)
    {
        var rule = Import(new XElement("rule", new XElement("match", new XAttribute("url", "^")), action));
        return (context, _) => rule.ApplyRule(context);
    }

    private static IRule Import(XElement rule)
    {
        var file = new XElement("rewrite", new XElement("rules", rule));
        return new RewriteOptions().AddIISUrlRewrite(new StringReader(file.ToString())).Rules.Single();
    }

    // Such a pattern matches the same paths, escaped or not. It repeats no group, so it is cheap too.
    [GeneratedRegex(
        """
        ^\^
        ( [A-Za-z0-9/_-] | \\[./-]            # a character that is never escaped
        | \[ (a-z|A-Z|0-9|_)+ -? \] \+?       # a class of them
        | \( (?!\?) | \) (?!\?) | (?<=/)\?    # a group, or an optional slash
        )*
        ( \(\.\*\) \$? | \$ )$                # then all the rest, or the end
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex PlainPattern();

    // A path of this site, with no query, that takes nothing but the pattern's groups.
    [GeneratedRegex(@"^/([A-Za-z0-9_-]([A-Za-z0-9/._-]|\{R:[0-9]\})*)?$")]
    private static partial Regex PlainAddress();
}
