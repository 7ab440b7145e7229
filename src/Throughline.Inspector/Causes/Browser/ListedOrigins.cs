namespace Throughline.Inspector.Causes.Browser;

/// <summary>Finds the entry of a policy that was meant for an origin, and says why it does not match.</summary>
internal static class ListedOrigins
{
    /// <returns>A sentence, or null if no entry comes close.</returns>
    public static string? NearMiss(IEnumerable<string> listed, string origin)
    {
        if (origin == "null")
        {
            return "A page has the origin null if it was opened from a file, is sandboxed, or followed a redirect.";
        }

        if (!Uri.TryCreate(origin, UriKind.Absolute, out var page))
        {
            return null;
        }

        // A misspelling of this very origin says more than another site's entry does.
        return Describe(entry => Misspelling(entry, origin, page)) ?? Describe(entry => Difference(entry, page));

        string? Describe(Func<string, string?> faultOf) => listed
            .Select(entry => faultOf(entry) is { } fault ? $"The listed origin \"{entry}\" {fault}." : null)
            .FirstOrDefault(sentence => sentence is not null);
    }

    private static string? Misspelling(string entry, string origin, Uri page)
    {
        if (entry == origin + "/")
        {
            return "has a trailing slash, and a browser sends none";
        }

        if (entry.StartsWith(origin + "/", StringComparison.Ordinal))
        {
            return "has a path, and a browser sends none";
        }

        if (entry.Trim() == origin)
        {
            return "has white space around it";
        }

        if (entry.Split([',', ';'], StringSplitOptions.TrimEntries).Contains(origin))
        {
            return "is several origins in one string, and each must be an argument of its own";
        }

        if (entry == page.Authority || entry == page.Host)
        {
            return "has no scheme";
        }

        return entry == $"{origin}:{page.Port}" ? "names the default port, which a browser leaves out" : null;
    }

    private static string? Difference(string entry, Uri page)
    {
        if (entry == "*")
        {
            return "means any origin only when it is the only entry";
        }

        if (!Uri.TryCreate(entry, UriKind.Absolute, out var listed))
        {
            return null;
        }

        if (listed.Host == page.Host)
        {
            if (listed.Scheme != page.Scheme)
            {
                return $"has the scheme {listed.Scheme}, not {page.Scheme}";
            }

            return listed.Port == page.Port ? null : $"has the port {listed.Port}, not {page.Port}";
        }

        var areBothLocal = listed.IsLoopback && page.IsLoopback && listed.Port == page.Port;
        var differByWww = listed.Host == $"www.{page.Host}" || page.Host == $"www.{listed.Host}";
        return areBothLocal || differByWww ? $"has the host {listed.Host}, not {page.Host}" : null;
    }
}
