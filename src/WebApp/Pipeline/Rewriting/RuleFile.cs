using System.Text.RegularExpressions;
using System.Xml;
using Microsoft.AspNetCore.Rewrite;

namespace WebApp.Pipeline.Rewriting;

/// <summary>
/// One file of imported rules. A rule such as <c>^old/(.*)</c> → <c>/$1</c> lets the visitor choose where it redirects,
/// <c>//example.test</c> included, so a redirect may leave the site only for a host that the file spells out.
/// </summary>
public sealed partial class RuleFile(IList<IRule> rules, IReadOnlySet<string> namedHosts) : IRule
{
    public static RuleFile Load(
        string key, string sample, IConfiguration configuration, IHostEnvironment environment, Action<RewriteOptions, TextReader> parse)
    {
        if (configuration[key] is "")
        {
            return new RuleFile([], new HashSet<string>());
        }

        var path = Path.GetFullPath(configuration[key] ?? Path.Combine(AppContext.BaseDirectory, "Rewrite", sample), environment.ContentRootPath);
        try
        {
            // The Apache parser trips over indented comments and <IfModule> blocks, which real files are full of.
            var text = string.Join('\n', File.ReadLines(path).Select(line => line.Contains("IfModule", StringComparison.Ordinal) ? "" : line.Trim()));
            var parsed = new RewriteOptions();
            parse(parsed, new StringReader(text));
            var hosts = NamedHost().Matches(Comment().Replace(text, "")).Select(match => match.Groups[1].Value);
            return new RuleFile(parsed.Rules, hosts.ToHashSet(StringComparer.OrdinalIgnoreCase));
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or XmlException or FormatException
            or ArgumentException or NotSupportedException or NotImplementedException or InvalidOperationException or IndexOutOfRangeException)
        {
            throw new InvalidOperationException($"{key}: the rules in '{path}' cannot be used. {cause.Message}", cause);
        }
    }

    public void ApplyRule(RewriteContext context)
    {
        for (var i = 0; i < rules.Count && context.Result == RuleResult.ContinueRules; i++)
        {
            rules[i].ApplyRule(context);
        }

        var (request, response) = (context.HttpContext.Request, context.HttpContext.Response);
        if (context.Result == RuleResult.EndResponse && response.Headers.Location is [{ } target] && !IsAllowed(target, request))
        {
            response.Headers.Location = default;
            response.StatusCode = StatusCodes.Status400BadRequest;
        }
    }

    private bool IsAllowed(string target, HttpRequest request) => LocalUrl.IsLocal(target)
        || (Uri.TryCreate(target.StartsWith("//", StringComparison.Ordinal) ? "https:" + target : target, UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", UserInfo: "" }
            && (namedHosts.Contains(url.Host) || IsOwnHost(url.Host, request.Host.Host)));

    // Adding or dropping "www." stays on the site, and such a rule takes the rest of the name from the request.
    private static bool IsOwnHost(string target, string own) =>
        new[] { own, "www." + own }.Contains(target, StringComparer.OrdinalIgnoreCase)
        || own.Equals("www." + target, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"//([A-Za-z0-9.-]+)")]
    private static partial Regex NamedHost();

    [GeneratedRegex(@"<!--[\s\S]*?-->|^\s*#.*", RegexOptions.Multiline)]
    private static partial Regex Comment();
}
