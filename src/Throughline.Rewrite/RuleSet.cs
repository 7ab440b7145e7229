using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Rewrite;
using Throughline.Rewrite.Apache;

namespace Throughline.Rewrite;

internal enum RuleEvent
{
    Matched,
    MatchedOtherSpelling,
    TimedOut,
    TimedOutAndRefused,
    WouldLoop,
}

/// <summary>Runs the rules of one file.</summary>
internal sealed class RuleSet
{
    /// <summary>As many as Apache makes before it gives up.</summary>
    private const int MaxPasses = 10;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(2);

    private readonly ImportedRule[] _rules;
    private readonly RuleIndex _index;
    private readonly HashSet<string> _namedHosts;

    public RuleSet(IReadOnlyList<ImportedRule> rules)
    {
        _rules = [.. rules];
        _index = new RuleIndex(rules);
        _namedHosts = new(rules.SelectMany(rule => rule.NamedHosts), StringComparer.OrdinalIgnoreCase);
    }

    public IReadOnlyList<ImportedRule> Rules => _rules;

    /// <summary>Only for start-up, before requests share the set.</summary>
    public void LeaveOut(ImportedRule rule, string cause, string remedy)
    {
        var index = Array.FindIndex(_rules, other => ReferenceEquals(other, rule));
        if (index >= 0)
        {
            _rules[index] = ImportedRule.LeftOut(rule.Source, cause, remedy);
        }
    }

    /// <param name="wouldLoop">Asked about each redirect. If it says yes, the rule is passed over.</param>
    /// <param name="skipsRefusals">For a trial that asks where a refused request would have led.</param>
    public void Apply(
        RewriteContext context,
        Action<ImportedRule, RuleEvent> report,
        Func<HttpContext, bool> wouldLoop,
        bool skipsRefusals = false)
    {
        var http = context.HttpContext;
        var sent = (http.Request.Path, http.Request.QueryString);
        var started = Stopwatch.GetTimestamp();
        for (var pass = 1; ; pass++)
        {
            var last = RunPass(context, report, wouldLoop, skipsRefusals, started);
            var hasAnswered = context.Result == RuleResult.EndResponse;
            if (last is null || hasAnswered || ApacheRequest.Find(http)?.FinishPass(context) != true)
            {
                // A redirect with no [L] is made only here, when the pass is over.
                if (last is not null && !hasAnswered && TakeBackLoop(context, wouldLoop))
                {
                    report(last, RuleEvent.WouldLoop);
                }

                break;
            }

            if (pass == MaxPasses)
            {
                (http.Request.Path, http.Request.QueryString) = sent;
                report(last, RuleEvent.WouldLoop);
                break;
            }
        }

        if (ApacheRequest.Find(http) is not null)
        {
            // An error page runs the pipeline again, and must start afresh.
            http.Features.Set<ApacheRequest>(null);
        }

        if (context.Result == RuleResult.EndResponse)
        {
            RedirectGuard.Check(http, _namedHosts);
        }
    }

    /// <returns>The last rule that matched.</returns>
    private ImportedRule? RunPass(
        RewriteContext context,
        Action<ImportedRule, RuleEvent> report,
        Func<HttpContext, bool> wouldLoop,
        bool skipsRefusals,
        long started)
    {
        var http = context.HttpContext;
        ImportedRule? last = null;
        var index = _index.Next(http.Request.Path, after: -1);
        while (index < _rules.Length && context.Result == RuleResult.ContinueRules)
        {
            var rule = _rules[index];
            if (Stopwatch.GetElapsedTime(started) > TimeLimit)
            {
                // Not simply passed on, or a slow address would be a way around every rule that refuses.
                report(rule, RuleEvent.TimedOutAndRefused);
                http.Response.StatusCode = StatusCodes.Status400BadRequest;
                context.Result = RuleResult.EndResponse;
                break;
            }

            var isSkipped = skipsRefusals && rule.Refuses;
            if (!isSkipped && Run(rule, context, report))
            {
                last = rule;
                report(rule, TakeBackLoop(context, wouldLoop) ? RuleEvent.WouldLoop : RuleEvent.Matched);
            }

            // In the middle of a pass, Apache's new address is not yet the request's.
            var pathIsOutOfDate = last is not null && ApacheRequest.Find(http)?.Target is not null;
            index = pathIsOutOfDate ? index + 1 : _index.Next(http.Request.Path, index);
        }

        return last;
    }

    /// <returns>Whether the rule matched.</returns>
    private static bool Run(ImportedRule rule, RewriteContext context, Action<ImportedRule, RuleEvent> report)
    {
        var before = Observe(context);
        try
        {
            rule.Rule?.ApplyRule(context);
        }
        catch (RegexMatchTimeoutException) when (rule.Refuses)
        {
            // It might have matched, and a visitor can choose an address that is slow.
            report(rule, RuleEvent.TimedOutAndRefused);
            context.HttpContext.Response.StatusCode = StatusCodes.Status403Forbidden;
            context.Result = RuleResult.EndResponse;
            return false;
        }
        catch (RegexMatchTimeoutException)
        {
            report(rule, RuleEvent.TimedOut);
        }

        return Observe(context) != before;
    }

    private static (RuleResult Result, string? Path, string? Query, int Matches) Observe(RewriteContext context)
    {
        var http = context.HttpContext;
        var matches = ApacheRequest.Find(http)?.Matches ?? 0;
        return (context.Result, http.Request.Path.Value, http.Request.QueryString.Value, matches);
    }

    private static bool TakeBackLoop(RewriteContext context, Func<HttpContext, bool> wouldLoop)
    {
        var http = context.HttpContext;
        if (context.Result != RuleResult.EndResponse || !wouldLoop(http))
        {
            return false;
        }

        http.Response.StatusCode = StatusCodes.Status200OK;
        http.Response.Headers.Location = default;
        http.Features.Set<ApacheRequest>(null);
        context.Result = RuleResult.ContinueRules;
        return true;
    }
}
