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
        // LoginLoopFinder explains a redirect by authorization.
        var stage = redirect.By.Stage;
        if (!redirect.ComesBack(trace) || stage.Kind == StageKind.Authorization)
        {
            return null;
        }

        // A new cookie may well change the next answer.
        var setsCookie = request.Context.Response.Headers.SetCookie.Count > 0;
        if (redirect.From.Query != redirect.To.Query || setsCookie)
        {
            return null;
        }

        return new TraceCause(
            "redirect-to-itself",
            stage.Name,
            $"{stage.NameAndLine()} redirected {trace.Path} to the same address. "
                + "This will loop, unless the app answers differently next time.",
            "Leave the redirect's own target out of the condition that redirects.");
    }
}
