using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite.Iis;

/// <param name="IsExact">The rest of the path is not added to the destination.</param>
/// <param name="ChildOnly">What lies in a subfolder is not redirected.</param>
/// <param name="Status">The status of the redirect.</param>
internal sealed record HttpRedirectSettings(bool IsExact, bool ChildOnly, RedirectType Status);

/// <summary>One redirect of IIS's HTTP Redirect module, which the framework does not import.</summary>
internal sealed partial class HttpRedirectRule(
    IisScope scope, Regex wildcard, string destination, HttpRedirectSettings settings) : IRule
{
    public void ApplyRule(RewriteContext context)
    {
        var request = context.HttpContext.Request;
        if (scope.RestOf(ServerVariables.PathOf(request)) is not { } rest)
        {
            return;
        }

        var isInSubfolder = rest.LastIndexOf('/') > 0;
        if (settings.ChildOnly && isInSubfolder)
        {
            return;
        }

        var found = wildcard.Match(rest);
        if (!found.Success)
        {
            return;
        }

        var address = Variable().Replace(destination, variable => ValueOf(variable.Value[1], request, rest, found));
        var target = IisTarget.Parse(address, scope.Folder);
        if (!settings.IsExact && rest != "")
        {
            var path = target.Path.TrimEnd('/') + new PathString(rest).ToUriComponent();
            target = target with { Path = path };
        }

        target.Redirect(context, (int)settings.Status);
    }

    private static string ValueOf(char variable, HttpRequest request, string rest, Match found) => variable switch
    {
        'S' => IisTarget.EscapePathText(rest),
        'V' => IisTarget.EscapePathText(ServerVariables.PathOf(request)),
        'P' => ServerVariables.QueryOf(request),
        'Q' => request.QueryString.Value ?? "",

        // $0 is what the first * matched.
        _ => IisTarget.EscapePathText(found.Groups[variable - '0' + 1].Value),
    };

    [GeneratedRegex(@"\$[SVPQ0-9]")]
    private static partial Regex Variable();
}
