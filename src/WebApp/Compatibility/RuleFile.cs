using System.Text.RegularExpressions;
using System.Xml;
using Microsoft.AspNetCore.Rewrite;

namespace WebApp.Pipeline.Rewriting;

/// <summary>
/// One file of rules, exactly as one of the framework's importers reads it.
/// A redirect to a host that the file does not name gets a 400.
/// </summary>
[Obsolete("Use RuleFiles of the package Throughline.Rewrite, which reads a file as its own server does.")]
public sealed partial class RuleFile(IList<IRule> rules, IReadOnlySet<string> namedHosts) : IRule
{
    public static RuleFile Load(
        string key,
        string sample,
        IConfiguration configuration,
        IHostEnvironment environment,
        Action<RewriteOptions, TextReader> parse)
    {
        if (configuration[key] == "")
        {
            return new RuleFile([], new HashSet<string>());
        }

        var file = configuration[key] ?? Path.Combine(AppContext.BaseDirectory, "Rewrite", sample);
        var path = Path.GetFullPath(file, environment.ContentRootPath);
        try
        {
            var text = string.Join('\n', File.ReadLines(path).Select(Tidy));
            var parsed = new RewriteOptions();
            parse(parsed, new StringReader(text));

            var hosts = NamedHost().Matches(Comment().Replace(text, "")).Select(match => match.Groups[1].Value);
            return new RuleFile(parsed.Rules, hosts.ToHashSet(StringComparer.OrdinalIgnoreCase));
        }
        catch (Exception cause) when (IsFaultOfTheFile(cause))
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

        var http = context.HttpContext;
        string? target = http.Response.Headers.Location;
        var hasAnswered = context.Result == RuleResult.EndResponse;
        if (hasAnswered && target is not null && !IsAllowed(target, http.Request.Host.Host))
        {
            http.Response.Headers.Location = default;
            http.Response.StatusCode = StatusCodes.Status400BadRequest;
        }
    }

    private bool IsAllowed(string target, string ownHost)
    {
        if (LocalUrl.IsLocal(target))
        {
            return true;
        }

        var absolute = target.StartsWith("//", StringComparison.Ordinal) ? "https:" + target : target;
        if (!Uri.TryCreate(absolute, UriKind.Absolute, out var url))
        {
            return false;
        }

        var isWebAddress = url.Scheme is "http" or "https" && url.UserInfo == "";
        var isOwnHost = url.Host.Equals(ownHost, StringComparison.OrdinalIgnoreCase)
            || url.Host.Equals("www." + ownHost, StringComparison.OrdinalIgnoreCase)
            || ownHost.Equals("www." + url.Host, StringComparison.OrdinalIgnoreCase);
        return isWebAddress && (isOwnHost || namedHosts.Contains(url.Host));
    }

    // The Apache parser trips over indented comments and <IfModule> blocks, which real files are full of.
    private static string Tidy(string line) => line.Contains("IfModule", StringComparison.Ordinal) ? "" : line.Trim();

    private static bool IsFaultOfTheFile(Exception cause) =>
        cause is IOException or UnauthorizedAccessException or XmlException or FormatException or ArgumentException
            or NotSupportedException or NotImplementedException or InvalidOperationException
            or IndexOutOfRangeException;

    [GeneratedRegex(@"//([A-Za-z0-9.-]+)")]
    private static partial Regex NamedHost();

    [GeneratedRegex(@"<!--[\s\S]*?-->|^\s*#.*", RegexOptions.Multiline)]
    private static partial Regex Comment();
}
