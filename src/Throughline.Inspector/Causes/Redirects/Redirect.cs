using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Redirects;

/// <summary>A redirect, with both of its addresses in full.</summary>
/// <param name="By">The step that set the Location header.</param>
internal sealed record Redirect(Uri From, Uri To, Step By)
{
    /// <summary>Whether it leads to the same host and path. A change of scheme may change the port.</summary>
    public bool KeepsPage =>
        From.Host == To.Host
        && From.AbsolutePath == To.AbsolutePath
        && (From.Port == To.Port || From.Scheme != To.Scheme);

    /// <summary>Whether the browser will ask for the same page in the same way.</summary>
    public bool ComesBack(Trace trace)
    {
        // After a POST the browser comes back with a GET, which is another request.
        var repeatsMethod = HttpMethods.IsGet(trace.Method) || trace.Status is 307 or 308;
        return repeatsMethod && KeepsPage && From.Scheme == To.Scheme;
    }

    public static Redirect? Of(Trace trace, FinishedRequest request)
    {
        if (trace.Status is not (301 or 302 or 303 or 307 or 308))
        {
            return null;
        }

        // A stage may have rewritten the query.
        var http = request.Context.Request;
        var rewrite = request.Steps.SelectMany(step => step.Changes).FirstOrDefault(IsQuery);
        var query = rewrite is null ? http.QueryString.Value : rewrite.From;
        var location = request.Context.Response.Headers.Location.ToString();
        var by = request.Steps.FindLast(step => step.Changes.Exists(IsLocation));
        if (by is null
            || !Uri.TryCreate($"{http.Scheme}://{http.Host}{trace.Path}{query}", UriKind.Absolute, out var from)
            || !Uri.TryCreate(from, location, out var to))
        {
            return null;
        }

        return new Redirect(from, to, by);
    }

    private static bool IsQuery(Change change) => change.Kind == ChangeKinds.Query;

    private static bool IsLocation(Change change) =>
        change.Kind == ChangeKinds.Header && "Location".Equals(change.Name, StringComparison.OrdinalIgnoreCase);
}
