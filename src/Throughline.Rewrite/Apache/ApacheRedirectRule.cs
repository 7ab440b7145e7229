using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite.Apache;

/// <summary><c>Redirect</c> and its relatives. They belong to mod_alias, which runs after every RewriteRule.</summary>
/// <param name="locate">Gives the target for a path that matches, and null for any other.</param>
internal sealed partial class ApacheRedirectRule(int status, bool isPerDirectory, Func<string, string?> locate) : IRule
{
    public static ImportedRule Read(Directive directive, bool isPerDirectory)
    {
        var arguments = directive.Arguments;
        var status = directive.Is("RedirectPermanent")
            ? StatusCodes.Status301MovedPermanently
            : StatusCodes.Status302Found;
        if (arguments.Length > 0 && RuleFlags.ReadStatus(arguments[0]) is { } given)
        {
            status = given;
            arguments = arguments[1..];
        }

        var isPattern = directive.Is("RedirectMatch");
        var expected = IsRedirect(status) ? 2 : 1;
        var coversEveryPath = isPerDirectory && !isPattern && arguments.Length == expected - 1;
        if (coversEveryPath)
        {
            arguments = ["", .. arguments];
        }

        if (arguments.Length != expected)
        {
            throw directive.Malformed($"{directive.Name} takes a status, a path and, for a 3xx status only, a target.");
        }

        var from = arguments[0];
        var to = arguments.ElementAtOrDefault(1) ?? "/";
        var hosts = ApacheUrl.HostsIn(to);
        var isAddress = to.StartsWith('/') || ApacheUrl.IsAbsolute(to) || (isPattern && to.StartsWith('$'));
        if (!isAddress || to.Contains("%{", StringComparison.Ordinal) || to.Contains("${", StringComparison.Ordinal))
        {
            throw new UnsupportedRuleException(
                "Its target is not a plain address.",
                "Start it with / or https://, and use RewriteRule for variables.");
        }

        Func<string, string?> locate = path => coversEveryPath ? to : LocateByPrefix(path, from, to);
        if (isPattern)
        {
            var pattern = new ApachePattern(from, ignoreCase: false, directive);
            locate = path => LocateByPattern(pattern.Match(path), to);
        }
        else if (!coversEveryPath && !from.StartsWith('/'))
        {
            throw new UnsupportedRuleException(
                "It never matches, because it is given a path.", "Start its path with /.");
        }

        return ImportedRule.InForce(directive.Source, new ApacheRedirectRule(status, isPerDirectory, locate)) with
        {
            NamedHosts = hosts,
            PathPrefix = isPattern ? RulePattern.LiteralPrefix(from) : from,
            Refuses = !IsRedirect(status),
        };
    }

    public void ApplyRule(RewriteContext context)
    {
        var request = context.HttpContext.Request;
        var path = request.Path.HasValue ? request.Path.Value : "/";
        var apache = ApacheRequest.Find(context.HttpContext);
        if (apache?.Target is { } rewritten)
        {
            var isSettled = rewritten.Status is not null || !(isPerDirectory || apache.PassesThrough);
            if (isSettled)
            {
                return;
            }

            path = isPerDirectory ? path : rewritten.Address;
        }

        if (locate(path) is not { } location)
        {
            return;
        }

        var query = apache is null ? ApacheRequest.QueryOf(request) : apache.Query;
        if (query is not null && !location.Contains('?'))
        {
            location += "?" + query;
        }

        ApacheUrl.Answer(context, status, IsRedirect(status) ? location : null);
    }

    private static bool IsRedirect(int status) => status is >= 300 and < 400;

    // Whole segments only: /old takes in /old/page, but not /older.
    private static string? LocateByPrefix(string path, string from, string to)
    {
        if (!path.StartsWith(from, StringComparison.Ordinal))
        {
            return null;
        }

        var rest = path[from.Length..];
        var endsAtSegment = rest == "" || rest.StartsWith('/') || from.EndsWith('/');
        return endsAtSegment ? to + ApacheUrl.Escape(rest) : null;
    }

    private static string? LocateByPattern(Match match, string to)
    {
        if (!match.Success)
        {
            return null;
        }

        string Fill(Match part) =>
            part.Value[0] == '$' ? ApachePattern.Group(match, part.Value[1] - '0') : part.Value[1..];

        var target = Reference().Replace(to, Fill);
        var end = target.IndexOfAny(['?', '#']);
        return end < 0 ? ApacheUrl.EscapeAddress(target) : ApacheUrl.EscapeAddress(target[..end]) + target[end..];
    }

    [GeneratedRegex(@"\$[0-9]|\\.")]
    private static partial Regex Reference();
}
