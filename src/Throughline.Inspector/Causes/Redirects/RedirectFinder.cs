using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Redirects;

/// <summary>Explains a redirect that will loop.</summary>
internal sealed class RedirectFinder : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var cause = Redirect.Of(trace, request) is Redirect redirect ? Loop(trace, request, redirect) : null;
        return cause is null ? [] : [cause];
    }

    private static TraceCause? Loop(Trace trace, FinishedRequest request, Redirect redirect)
    {
        // After a POST the browser comes back with a GET, which is another request.
        var repeatsMethod = HttpMethods.IsGet(trace.Method) || trace.Status is 307 or 308;
        if (!repeatsMethod || !redirect.KeepsPage || redirect.From.Scheme != redirect.To.Scheme)
        {
            return null;
        }

        var stage = redirect.By.Stage;
        if (stage.Kind == StageKind.Authorization)
        {
            return new TraceCause(
                "login-loop",
                stage.Name,
                $"Authorization sends those whom it refuses to {trace.Path}, and refuses them there too. "
                    + "This will loop.",
                "Put [AllowAnonymous] or AllowAnonymous() on that page. A fallback policy covers it otherwise.")
            {
                Link = "https://learn.microsoft.com/aspnet/core/security/authorization/introduction",
            };
        }

        // A new cookie may well change the next answer.
        var setsCookie = request.Context.Response.Headers.SetCookie.Count > 0;
        if (redirect.From.Query != redirect.To.Query || setsCookie)
        {
            return null;
        }

        var line = stage.Source is { } source ? $" ({source.File}:{source.Line})" : "";
        return new TraceCause(
            "redirect-to-itself",
            stage.Name,
            $"{stage.Name}{line} redirected {trace.Path} to the same address. "
                + "This will loop, unless the app answers differently next time.",
            "Leave the redirect's own target out of the condition that redirects.");
    }
}
