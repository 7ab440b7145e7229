using Microsoft.AspNetCore.Rewrite;
using Microsoft.Extensions.Logging.Abstractions;

namespace Throughline.Rewrite;

/// <summary>Asks the rules whether they would refuse a request, had its path been spelled in another way.</summary>
internal sealed class Refusals(RuleSet[] files, ServedFiles servedFiles)
{
    private readonly Spellings _spellings =
        new(files.SelectMany(file => file.Rules).Where(rule => rule.Refuses), servedFiles);

    /// <summary>The rule that refuses this request with another path, or null.</summary>
    public ImportedRule? FindFor(RewriteContext request, string path, QueryString query)
    {
        ImportedRule? refusing = null;
        var trial = Try(request, path, query, skipsRefusals: false, (rule, happened) =>
            refusing = rule.Refuses || happened == RuleEvent.TimedOutAndRefused ? rule : null);
        return trial.Result == RuleResult.EndResponse ? refusing : null;
    }

    /// <summary>For a request that the rules have let by, the rule that refuses another spelling, or null.</summary>
    public ImportedRule? FindForOtherSpelling(RewriteContext request, string sentPath, QueryString sentQuery)
    {
        var path = request.HttpContext.Request.Path.Value ?? "";
        var query = request.HttpContext.Request.QueryString;
        var refusing = _spellings.OthersOf(path)
            .Select(other => FindFor(request, other, query))
            .FirstOrDefault(rule => rule is not null);
        if (path == sentPath)
        {
            return refusing;
        }

        // A file may refuse a path to visitors, and still rewrite to it.
        if (refusing is not null && FindFor(request, path, query) is null)
        {
            return refusing;
        }

        // A spelling of the sent path counts only if the rules would rewrite it to the same place.
        foreach (var other in _spellings.OthersOf(sentPath))
        {
            if (FindFor(request, other, sentQuery) is { } rule)
            {
                var unrefused = Try(request, other, sentQuery, skipsRefusals: true, (_, _) => { });
                if (Spellings.AreSame(unrefused.HttpContext.Request.Path.Value ?? "", path))
                {
                    return rule;
                }
            }
        }

        return null;
    }

    // On a copy of the request, because a refusal may write a body or close the connection.
    private RewriteContext Try(
        RewriteContext original,
        string path,
        QueryString query,
        bool skipsRefusals,
        Action<ImportedRule, RuleEvent> report)
    {
        var http = Copy(original.HttpContext);
        http.Request.Path = new PathString(path);
        http.Request.QueryString = query;
        var trial = new RewriteContext
        {
            HttpContext = http,
            StaticFileProvider = original.StaticFileProvider,
            Logger = NullLogger.Instance,
        };

        foreach (var file in files.TakeWhile(_ => trial.Result == RuleResult.ContinueRules))
        {
            // A redirect is passed over, since the visitor's own spelling did not get it.
            file.Apply(trial, report, IsRedirect, skipsRefusals);
        }

        return trial;
    }

    private static bool IsRedirect(HttpContext http) => http.Response.Headers.Location.Count > 0;

    private static DefaultHttpContext Copy(HttpContext original)
    {
        var copy = new DefaultHttpContext();
        copy.Connection.RemoteIpAddress = original.Connection.RemoteIpAddress;
        copy.Connection.RemotePort = original.Connection.RemotePort;
        copy.Connection.LocalIpAddress = original.Connection.LocalIpAddress;
        copy.Request.Method = original.Request.Method;
        copy.Request.Protocol = original.Request.Protocol;
        copy.Request.Scheme = original.Request.Scheme;
        copy.Request.PathBase = original.Request.PathBase;
        foreach (var header in original.Request.Headers)
        {
            copy.Request.Headers[header.Key] = header.Value;
        }

        return copy;
    }
}
