using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite.Apache;

/// <summary>A <c>RewriteRule</c> with its conditions.</summary>
internal sealed class ApacheRewriteRule : IRule
{
    /// <summary>Its place among the file's RewriteRules.</summary>
    public required int Number { get; init; }

    public required ApachePattern Pattern { get; init; }

    public required bool IsNegated { get; init; }

    public required RewriteCondition[] Conditions { get; init; }

    /// <summary>Null for "-", which leaves the address as it is.</summary>
    public required ApacheTemplate? Substitution { get; init; }

    public required ApacheTemplate[] Assignments { get; init; }

    public required RuleFlags Flags { get; init; }

    /// <summary>Whether the rule before it has [C].</summary>
    public required bool ContinuesChain { get; init; }

    public required bool IsPerDirectory { get; init; }

    public required bool SeesLeadingSlash { get; init; }

    /// <summary>What a relative target is put after. It ends in a slash.</summary>
    public required string Base { get; init; }

    public void ApplyRule(RewriteContext context)
    {
        var apache = ApacheRequest.Find(context.HttpContext);
        var isSkipped = Number < apache?.ResumeAt;
        var chainIsBroken = ContinuesChain && apache?.LastMatched != Number - 1;
        if (isSkipped || chainIsBroken)
        {
            return;
        }

        var match = Pattern.Match(Subject(context.HttpContext.Request, apache?.Target));
        if (match.Success == IsNegated)
        {
            return;
        }

        apache ??= ApacheRequest.Of(context.HttpContext);
        var captures = new Captures(apache, match, Match.Empty);
        if (ConditionsHold(context, ref captures))
        {
            Act(context, captures);
        }
    }

    private string Subject(HttpRequest request, ApacheTarget? target)
    {
        if (target is not null)
        {
            return (SeesLeadingSlash && target.Status is null ? target.Address : target.Subject) + target.PathInfo;
        }

        var path = request.Path.HasValue ? request.Path.Value : "/";
        return SeesLeadingSlash ? path : path[1..];
    }

    private bool ConditionsHold(RewriteContext context, ref Captures captures)
    {
        // Conditions that [OR] joins make a group, and one that holds settles its group.
        var groupHolds = false;
        foreach (var condition in Conditions)
        {
            groupHolds = groupHolds || condition.Holds(context, ref captures);
            if (condition.OrNext)
            {
                continue;
            }

            if (!groupHolds)
            {
                return false;
            }

            groupHolds = false;
        }

        return true;
    }

    private void Act(RewriteContext context, Captures captures)
    {
        var apache = captures.Request;
        apache.Matches++;
        apache.LastMatched = Number;
        apache.ResumeAt = Flags.IsLast ? int.MaxValue : Number + Flags.Skip + 1;
        apache.HasEnded = Flags.Ends;
        apache.PassesThrough = Flags.PassesThrough;

        var target = Substitution?.Fill(captures with { Escape = EscapeBackReference });
        var hasUnsafeMark = target is not null && !Flags.AllowsQuestionMark && QueryStartsInValue(captures, target);
        foreach (var assignment in Assignments)
        {
            var parts = assignment.Fill(captures).Split(':', 2);
            var isUnset = parts[0].StartsWith('!');
            apache.Variables[parts[0].TrimStart('!')] = isUnset ? "" : parts.ElementAtOrDefault(1) ?? "";
        }

        if (Flags.Status is { } status and (< 300 or >= 400))
        {
            ApacheUrl.Answer(context, status);
            return;
        }

        if (target is not null)
        {
            apache.Target = Resolve(TakeQuery(target, apache), apache);

            // Apache refuses a query that the visitor could start, or break, with an escaped character.
            var hasSpace = apache.Query?.Any(character => character <= ' ') == true;
            if (hasUnsafeMark || (hasSpace && !IsEscapedRedirect(apache.Target)))
            {
                ApacheUrl.Answer(context, StatusCodes.Status403Forbidden);
                return;
            }
        }

        if (Flags.IsLast)
        {
            apache.TryRedirect(context);
        }
    }

    private static bool IsEscapedRedirect(ApacheTarget target) => target is { Status: not null, IsEscaped: true };

    // Only a question mark that the rule itself spells out may start the query.
    private bool QueryStartsInValue(Captures captures, string target)
    {
        var ownMarksOnly = Substitution!.Fill(captures with { Escape = EscapeBackReference, HidesMarks = true });
        return FindQuery(ownMarksOnly) != FindQuery(target);
    }

    private int FindQuery(string target) => Flags.SplitsAtLastMark ? target.LastIndexOf('?') : target.IndexOf('?');

    private string EscapeBackReference(string text) =>
        Flags.EscapesBackReferences ? ApacheUrl.EscapeValue(text, Flags.SpaceIsPlus) : text;

    /// <summary>Moves the target's query to the request, and returns the rest.</summary>
    private string TakeQuery(string target, ApacheRequest apache)
    {
        if (Flags.DiscardsQuery)
        {
            apache.Query = null;
        }

        var mark = FindQuery(target);
        if (mark < 0)
        {
            return target;
        }

        var query = target[(mark + 1)..];
        if (Flags.AppendsQuery)
        {
            query = query == "" ? apache.Query ?? "" : $"{query}&{apache.Query}";
        }

        var trimmed = query.EndsWith('&') ? query[..^1] : query;
        apache.Query = query == "" ? null : trimmed;
        return target[..mark];
    }

    private ApacheTarget Resolve(string target, ApacheRequest apache)
    {
        var request = apache.Request;
        var origin = $"{request.Scheme}://{request.Host.Value}";

        // With no [R], a whole URL on this very site is a rewrite, and any other is a redirect.
        if (Flags.Status is null && target.StartsWith(origin + "/", StringComparison.OrdinalIgnoreCase))
        {
            target = target[origin.Length..];
        }

        var isAbsolute = ApacheUrl.IsAbsolute(target);
        var address = isAbsolute || target.StartsWith('/') ? target : Base + target;
        var status = Flags.Status;
        var subject = IsPerDirectory ? target : address;
        if (isAbsolute)
        {
            status ??= StatusCodes.Status302Found;
        }
        else if (status is not null)
        {
            subject = origin + address;
        }

        return new ApacheTarget(address, subject, status, Flags.EscapesTarget, IsPerDirectory)
        {
            PathInfo = Flags.DiscardsPathInfo || !IsPerDirectory ? "" : apache.Target?.PathInfo ?? PathInfo(request),
        };
    }

    private static string PathInfo(HttpRequest request)
    {
        var path = request.Path.HasValue ? request.Path.Value : "/";
        var secondSlash = path.IndexOf('/', 1);
        return secondSlash < 0 ? "" : path[secondSlash..];
    }
}
