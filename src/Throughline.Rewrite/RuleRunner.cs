using System.Net;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.Extensions.Logging.Abstractions;
using Throughline.Rewrite.Apache;

namespace Throughline.Rewrite;

/// <summary>Runs the imported files in turn, on a real request or on a trial one.</summary>
internal sealed class RuleRunner
{
    private readonly RuleSet[] _files;
    private readonly ServedFiles _servedFiles;
    private readonly bool _dropsTrailingSlash;

    // Null if no rule refuses, so that such files cost a request nothing more.
    private readonly Refusals? _refusals;

    // Kept, so that no request makes a delegate.
    private readonly Func<HttpContext, bool> _wouldLoop;

    public RuleRunner(RuleSet[] files, ServedFiles servedFiles, bool dropsTrailingSlash)
    {
        _files = files;
        _servedFiles = servedFiles;
        _dropsTrailingSlash = dropsTrailingSlash;
        _refusals = All.Any(rule => rule.Refuses) ? new Refusals(files, servedFiles) : null;
        _wouldLoop = WouldLoop;
    }

    public IEnumerable<ImportedRule> All => _files.SelectMany(file => file.Rules);

    public void Apply(RewriteContext context, Action<ImportedRule, RuleEvent> report) =>
        Apply(_files, _refusals, context, report);

    public RuleOutcome Try(Uri address, ImportedRule? only = null)
    {
        var http = new DefaultHttpContext();
        http.Connection.RemoteIpAddress = IPAddress.Loopback;
        http.Request.Method = HttpMethods.Get;
        http.Request.Protocol = HttpProtocol.Http11;
        http.Request.Scheme = address.Scheme;
        http.Request.Host = new HostString(address.Authority);
        http.Request.Path = PathString.FromUriComponent(address.AbsolutePath);
        http.Request.QueryString = QueryString.FromUriComponent(address);
        http.Request.Headers.UserAgent = "Mozilla/5.0";
        http.Request.Headers.Accept = "text/html";
        http.Request.Headers["X-Forwarded-Proto"] = address.Scheme;

        var events = new List<(ImportedRule, RuleEvent)>();
        var context = new RewriteContext
        {
            HttpContext = http,
            StaticFileProvider = _servedFiles.WebRoot,
            Logger = NullLogger.Instance,
        };
        RuleSet[] files = only is null ? _files : [new RuleSet([only])];
        Apply(files, only is null ? _refusals : null, context, (rule, happened) => events.Add((rule, happened)));

        var hasAnswered = context.Result == RuleResult.EndResponse;
        var next = hasAnswered ? http.Response.Headers.Location.ToString() : http.Request.GetEncodedUrl();
        return new RuleOutcome(
            hasAnswered ? http.Response.StatusCode : null,
            Uri.TryCreate(address, next, out var target) ? target : address,
            events);
    }

    /// <summary>Whether the app itself redirects this path to the one without a trailing slash.</summary>
    public bool AppDropsSlashOf(string path) =>
        _dropsTrailingSlash && path.EndsWith('/') && !_servedFiles.IsInBrowsableFolder(path);

    public void LeaveOut(ImportedRule rule, string cause, string remedy)
    {
        foreach (var file in _files)
        {
            file.LeaveOut(rule, cause, remedy);
        }
    }

    private void Apply(
        RuleSet[] files, Refusals? refusals, RewriteContext context, Action<ImportedRule, RuleEvent> report)
    {
        var request = context.HttpContext.Request;
        var sentPath = request.Path.Value ?? "";

        // The error page is not an address that anyone sent.
        var isErrorPage = context.HttpContext.Response.StatusCode != StatusCodes.Status200OK;
        if (isErrorPage)
        {
            return;
        }

        // These rules look for files in the browsable folders too. The app's other rules do not.
        var webRoot = context.StaticFileProvider;
        context.StaticFileProvider = _servedFiles.WithWebRoot(webRoot);
        Run(files, refusals, context, report);
        context.StaticFileProvider = webRoot;
        if (context.Result == RuleResult.EndResponse)
        {
            return;
        }

        // A file's last rule is not the app's last: one of its own may be waiting for the new path.
        context.Result = RuleResult.ContinueRules;

        // The app's trailing-slash rule would turn this rewrite into a redirect.
        var path = request.Path.Value ?? "";
        if (path != sentPath && AppDropsSlashOf(path))
        {
            request.Path = new PathString('/' + path.Trim('/'));
        }
    }

    private void Run(
        RuleSet[] files, Refusals? refusals, RewriteContext context, Action<ImportedRule, RuleEvent> report)
    {
        var request = context.HttpContext.Request;
        var sentPath = request.Path.Value ?? "";
        var sentQuery = request.QueryString;

        // A listing needs its trailing slash, so the rules run on it only to refuse it.
        var isListing = _servedFiles.IsListing(sentPath);
        var normalized = Spellings.Normalize(sentPath);
        var needsTrial = isListing || normalized != sentPath;
        var isRefused = needsTrial && refusals?.FindFor(context, normalized, sentQuery) is not null;
        if (isRefused)
        {
            request.Path = new PathString(normalized);
        }

        if (isRefused || !isListing)
        {
            for (var i = 0; i < files.Length && context.Result == RuleResult.ContinueRules; i++)
            {
                files[i].Apply(context, report, _wouldLoop);
            }
        }

        var goesOn = context.Result != RuleResult.EndResponse;
        if (goesOn && refusals?.FindForOtherSpelling(context, sentPath, sentQuery) is { } refusing)
        {
            // The old server had nothing under this spelling.
            report(refusing, RuleEvent.MatchedOtherSpelling);
            context.HttpContext.Response.StatusCode = StatusCodes.Status404NotFound;
            context.Result = RuleResult.EndResponse;
        }
    }

    /// <summary>Catches the loops that start-up cannot foresee, which a header or a host name causes.</summary>
    private bool WouldLoop(HttpContext http)
    {
        var request = http.Request;
        string? location = http.Response.Headers.Location;
        var isGet = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (!isGet || location is null || !Uri.TryCreate(request.GetEncodedUrl(), UriKind.Absolute, out var address)
            || !Uri.TryCreate(address, location, out var target))
        {
            return false;
        }

        var here = address.GetLeftPart(UriPartial.Path);
        var there = target.GetLeftPart(UriPartial.Path);
        var wasRewritten = ApacheRequest.Find(http) is { } apache
            && apache.SentAddress != request.Path.ToUriComponent() + request.QueryString;
        if (wasRewritten || target.Query != address.Query)
        {
            return false;
        }

        // An added slash would be dropped again, unless another rule is waiting for it.
        var addsSlash = there == here + "/" && !here.EndsWith('/');
        if (addsSlash)
        {
            var withSlash = address.GetLeftPart(UriPartial.Authority) + request.Path.ToUriComponent() + "/";
            return ComesBack(new Uri(withSlash + address.Query));
        }

        return there == here;
    }

    private bool ComesBack(Uri withSlash)
    {
        if (!AppDropsSlashOf(withSlash.AbsolutePath))
        {
            return false;
        }

        var outcome = Try(withSlash);
        return outcome.Status is null && outcome.Address.AbsolutePath == withSlash.AbsolutePath;
    }
}
