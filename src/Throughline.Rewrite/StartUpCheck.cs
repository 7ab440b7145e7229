using System.Text.RegularExpressions;

namespace Throughline.Rewrite;

/// <summary>
/// Tries the imported rules on the site's own addresses at start-up, and leaves out each one that would take the
/// site down. It looks at what a rule does, not at how it is written, so it serves every kind of file.
/// </summary>
internal sealed partial class StartUpCheck(
    RuleRunner rules, string ownHost, ServedFiles servedFiles, RuleFileOptions options)
{
    private const int MaxRedirects = 10;
    private const int MaxHostsToTry = 8;

    /// <summary>The addresses that visitors and search engines ask every site for.</summary>
    private static readonly string[] EntryPaths = ["/", "/robots.txt", "/sitemap.xml"];

    private readonly string[] _hosts = FindHosts(rules, ownHost);

    public void Run()
    {
        string[] ownPaths = ["/", .. options.Languages.Select(language => $"/{language}"), .. options.OwnPaths];
        string[] origins = [.. _hosts.SelectMany(host => new[] { $"https://{host}", $"http://{host}" })];
        Uri[] ownAddresses = [.. origins.SelectMany(origin => ownPaths.Select(path => new Uri(origin + path)))];

        // Fallbacks first. One that leads to / also loops, but its warning should say what it is.
        foreach (var address in ownAddresses)
        {
            LeaveOutCatchAll(address);
        }

        foreach (var address in ownAddresses)
        {
            // The rule behind one that is left out gets its turn, and may be no better.
            while (LeaveOutCatchAll(address) || LeaveOutLoop(address))
            {
            }
        }

        var prefixes = rules.All.Select(rule => rule.PathPrefix).Where(prefix => prefix.StartsWith('/'));
        foreach (var prefix in prefixes.Distinct().ToArray())
        {
            var address = new Uri(origins[0] + new PathString(prefix).ToUriComponent());
            while (LeaveOutLoop(address))
            {
            }
        }
    }

    /// <summary>The rules in force that turn the home page, robots.txt or the sitemap into a 404.</summary>
    /// <returns>Each with its <see cref="ImportedRule.Warning"/>.</returns>
    public IEnumerable<ImportedRule> FindLostPages() => _hosts
        .SelectMany(host => EntryPaths.Select(path => new Uri($"https://{host}{path}")))
        .Select(FindRuleThatLoses)
        .OfType<ImportedRule>();

    private ImportedRule? FindRuleThatLoses(Uri start)
    {
        const string Remedy = "Delete the rule, or give it a target that exists here.";
        ImportedRule? culprit = null;
        var address = start;
        for (var hop = 0; hop < MaxRedirects && IsThisSite(address, start); hop++)
        {
            var outcome = rules.Try(address);
            if (Diverts(address, outcome))
            {
                culprit ??= FindCulprit(address, outcome);
            }

            var next = outcome.Status is null ? OwnRedirect(outcome.Address) : outcome.Address;
            if (next is not null && (outcome.Status is null || outcome.IsRedirect))
            {
                address = next;
                continue;
            }

            if (culprit is null)
            {
                return null;
            }

            // A host name that the file closes on purpose has not lost a page.
            var isGone = outcome.Status is StatusCodes.Status404NotFound or StatusCodes.Status410Gone;
            if (isGone && start.Host == ownHost)
            {
                return culprit with { Warning = $"With it, {start.AbsolutePath} gets {outcome.Status}. {Remedy}" };
            }

            var target = outcome.Address.AbsolutePath;
            var warning = $"It sends {start.AbsolutePath} to {target}, which is no known page or file of this site. "
                + $"Unless the site answers there, that is a 404. {Remedy}";
            return outcome.Status is null && !LooksServed(target) ? culprit with { Warning = warning } : null;
        }

        return null;
    }

    // The endpoints are not mapped yet, so a page under a language is judged by its shape.
    private bool LooksServed(string path)
    {
        var isNamed = EntryPaths.Contains(path) || options.OwnPaths.Contains(path, StringComparer.OrdinalIgnoreCase);
        var isUnderLanguage = options.Languages.Contains(path.Split('/')[1], StringComparer.OrdinalIgnoreCase);
        var hasPageShape = Path.GetExtension(path) is "" or ".xml";
        var isFile = servedFiles.GetFileInfo(Uri.UnescapeDataString(path)).Exists || servedFiles.IsListing(path);
        return isNamed || (isUnderLanguage && hasPageShape) || isFile;
    }

    /// <summary>The site's own name, and those that conditions test for: a fallback often holds for only one.</summary>
    private static string[] FindHosts(RuleRunner rules, string ownHost)
    {
        var tested = rules.All.Select(rule => rule.Source.File).Distinct().Where(File.Exists)
            .SelectMany(File.ReadLines)
            .Select(line => TestedHost().Match(line.Replace("\\", "", StringComparison.Ordinal)).Groups[1].Value)
            .Where(host => Uri.CheckHostName(host) == UriHostNameType.Dns);
        return [.. tested.Prepend(ownHost).Distinct(StringComparer.OrdinalIgnoreCase).Take(MaxHostsToTry)];
    }

    private bool LeaveOutCatchAll(Uri address)
    {
        var outcome = rules.Try(address);
        if (!Diverts(address, outcome) || !IsUnintended(address, outcome))
        {
            return false;
        }

        rules.LeaveOut(
            FindCulprit(address, outcome),
            $"It would take the site's own pages, such as {address.AbsolutePath}, "
                + "as a front controller or fallback does.",
            "Delete it, since routing does that job here, or narrow it to the old addresses.");
        return true;
    }

    // The first rule that matched and that diverts the request by itself. The later ones only saw its result.
    private ImportedRule FindCulprit(Uri address, RuleOutcome outcome) =>
        outcome.Events.Select(entry => entry.Rule)
            .FirstOrDefault(rule => Diverts(address, rules.Try(address, only: rule)))
        ?? outcome.LastRule!;

    private static bool Diverts(Uri address, RuleOutcome outcome)
    {
        var staysOnSite = RedirectGuard.IsOwnHost(outcome.Address.Host, address.Host);
        var isAnotherPage = outcome.Address.AbsolutePath.TrimEnd('/') != address.AbsolutePath.TrimEnd('/');
        var isAnswered = outcome.Status is not null && !outcome.IsRedirect;
        return outcome.LastRule is not null && (isAnswered || (staysOnSite && isAnotherPage));
    }

    private bool IsUnintended(Uri address, RuleOutcome outcome)
    {
        if (outcome.Status is not null && !outcome.IsRedirect)
        {
            // Refusing some host names does not close the site.
            if (!_hosts.All(host => rules.Try(new UriBuilder(address) { Host = host }.Uri).Status == outcome.Status))
            {
                return false;
            }
        }
        else if (address.AbsolutePath == "/")
        {
            // The old site's index.php or public/ is not here.
            var target = outcome.Address.AbsolutePath;
            return !outcome.IsRedirect && !IsServed(target) && (Path.HasExtension(target) || target.Length > 1);
        }

        // A rule that names this page means it. One that takes any address of the same shape does not.
        var extension = Path.GetExtension(address.AbsolutePath);
        var letters = address.AbsolutePath[..^extension.Length].Select(letter => char.IsLetter(letter) ? 'q' : letter);
        var lookalike = new Uri(address, string.Concat(letters) + extension);
        return Diverts(lookalike, rules.Try(lookalike));
    }

    private bool IsServed(string path)
    {
        var isPage = options.Languages.Count > 0
            ? options.Languages.Contains(path.Split('/')[1])
            : options.OwnPaths.Contains(path, StringComparer.OrdinalIgnoreCase);
        return isPage || servedFiles.IsInBrowsableFolder(path) || servedFiles.GetFileInfo(path).Exists;
    }

    private bool LeaveOutLoop(Uri start)
    {
        ImportedRule? culprit = null;
        var address = start;
        for (var hop = 0; hop < MaxRedirects; hop++)
        {
            var outcome = rules.Try(address);
            if (outcome.Events.FirstOrDefault(entry => entry.Event == RuleEvent.WouldLoop).Rule is { } looping)
            {
                culprit = looping;
                break;
            }

            // A rule that matches and changes nothing, such as one that sets a variable, is not to blame.
            if (outcome.IsRedirect)
            {
                culprit = outcome.LastRule;
            }
            else if (Diverts(address, outcome))
            {
                culprit ??= FindCulprit(address, outcome);
            }

            var next = outcome.Status is null ? OwnRedirect(outcome.Address) : outcome.Address;
            var goesOn = outcome.Status is null || outcome.IsRedirect;
            if (!goesOn || next is null || !IsThisSite(next, start))
            {
                return false;
            }

            address = next;
        }

        if (culprit is null)
        {
            return false;
        }

        rules.LeaveOut(
            culprit,
            $"A request for {start.AbsolutePath} would go round for ever.{DescribeOwnRedirects()}",
            "Delete it, or give it a target that does not lead back to it.");
        return true;
    }

    private string DescribeOwnRedirects() => (options.DropsTrailingSlash, options.Languages.Count) switch
    {
        (true, > 0) => " The site itself drops a trailing slash, and sends / to a language.",
        (true, _) => " The site itself drops a trailing slash.",
        (false, > 0) => " The site itself sends / to a language.",
        _ => "",
    };

    private bool IsThisSite(Uri address, Uri start) =>
        RedirectGuard.IsOwnHost(address.Host, start.Host) || RedirectGuard.IsOwnHost(address.Host, ownHost);

    /// <summary>Where the site itself sends a request that the imported rules let by.</summary>
    private Uri? OwnRedirect(Uri address)
    {
        var path = address.AbsolutePath;
        if (path == "/")
        {
            return options.Languages is [var first, ..] ? new Uri(address, "/" + first) : null;
        }

        return rules.AppDropsSlashOf(path) ? new Uri(address, "/" + path.Trim('/') + address.Query) : null;
    }

    [GeneratedRegex(@"(?:HTTP_HOST|SERVER_NAME)\}.*?([a-z0-9-]+(?:\.[a-z0-9-]+)+)", RegexOptions.IgnoreCase)]
    private static partial Regex TestedHost();
}
