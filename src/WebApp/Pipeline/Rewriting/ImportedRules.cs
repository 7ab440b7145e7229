using Microsoft.AspNetCore.Rewrite;
using Microsoft.Extensions.Logging.Abstractions;

namespace WebApp.Pipeline.Rewriting;

/// <summary>The rules that a site brings along from IIS or Apache.</summary>
public sealed class ImportedRules(IConfiguration configuration, IWebHostEnvironment environment) : IRule
{
    private readonly RuleFile[] _files =
    [
        RuleFile.Load("Rewrite:IisFile", "iis.xml", configuration, environment, (rules, text) => rules.AddIISUrlRewrite(text)),
        RuleFile.Load("Rewrite:ApacheFile", "apache.conf", configuration, environment, (rules, text) => rules.AddApacheModRewrite(text)),
    ];

    public void ApplyRule(RewriteContext context)
    {
        foreach (var file in _files)
        {
            if (context.Result == RuleResult.ContinueRules)
            {
                file.ApplyRule(context);
            }
        }
    }

    /// <summary>Whether a plain GET of the path would be redirected, rewritten or refused.</summary>
    public bool Claim(string path)
    {
        var request = new DefaultHttpContext { Request = { Method = HttpMethods.Get, Scheme = "https", Host = new("localhost"), Path = path } };
        var context = new RewriteContext { HttpContext = request, StaticFileProvider = environment.WebRootFileProvider, Logger = NullLogger.Instance };
        ApplyRule(context);

        // A rule that moves every path to another host or scheme keeps the name, so it does not claim it.
        return context.Result == RuleResult.EndResponse
            ? !request.Response.Headers.Location.ToString().EndsWith(path, StringComparison.OrdinalIgnoreCase)
            : request.Request.Path != path;
    }
}
