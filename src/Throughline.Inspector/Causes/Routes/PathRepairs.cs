using Microsoft.AspNetCore.Routing.Patterns;
using Throughline.Inspector.Order;

namespace Throughline.Inspector.Causes.Routes;

/// <summary>One small change to a path, and the mistake that it would mend.</summary>
internal sealed record PathRepair(string Path, Mismatch Mistake);

/// <summary>Suggests changes that may make a path fit a route. The caller tests whether they do.</summary>
internal sealed class PathRepairs(string path, string pathBase)
{
    private const int LongestPrefix = 3;

    private readonly string[] _sent = path.Split('/', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The kinds of mistake, the most telling first.</summary>
    public static readonly string[] Kinds =
        ["route-suffix", "route-slash", "route-area", "route-typo", "route-prefix", "route-segment"];

    public IEnumerable<PathRepair> For(RoutePath route) =>
        [.. Misspelt(route), .. DoubledSlash(route), .. MissingPrefix(route), .. ExtraPrefix(route), .. End(route)];

    private IEnumerable<PathRepair> Misspelt(RoutePath route)
    {
        for (var i = 0; i < Math.Min(_sent.Length, route.Words.Length); i++)
        {
            if (route.Words[i] is not string word || RoutePath.Same(word, _sent[i]))
            {
                continue;
            }

            string[] mended = [.. _sent[..i], word, .. _sent[(i + 1)..]];
            var isAsync = Supplies(route, "action", word) && RoutePath.Same(_sent[i], word + "Async");
            var isController = Supplies(route, "controller", word) && RoutePath.Same(_sent[i], word + "Controller");
            if (isAsync || isController)
            {
                var suffix = isAsync ? "Async from an action's name" : "Controller from a controller's name";
                yield return Repair(mended, "route-suffix", $"MVC trims {suffix}: it is \"{word}\" in a path");
            }
            else if (IsTypo(_sent[i], word))
            {
                yield return Repair(mended, "route-typo", $"the path has \"{_sent[i]}\" where it has \"{word}\"");
            }
        }
    }

    private IEnumerable<PathRepair> DoubledSlash(RoutePath route)
    {
        if (path.Contains("//", StringComparison.Ordinal) && HasWord(route.Words))
        {
            yield return Repair(_sent, "route-slash", "the path has two slashes in a row");
        }
    }

    private IEnumerable<PathRepair> MissingPrefix(RoutePath route)
    {
        var words = route.Words.TakeWhile(word => word is not null).Take(LongestPrefix).OfType<string>().ToArray();
        for (var count = 1; count <= words.Length; count++)
        {
            if (!HasWord(route.Words[count..].Take(_sent.Length)))
            {
                continue;
            }

            var prefix = Join(words[..count]);
            string[] mended = [.. words[..count], .. _sent];
            if (RoutePath.Same(prefix, pathBase))
            {
                yield return new PathRepair(Join(mended), new Mismatch(
                    "route-prefix",
                    $"{pathBase} is the path base, so routing saw only {path}",
                    $"Take {prefix} out of the route."));
            }
            else if (Supplies(route, "area", words[count - 1]))
            {
                yield return Repair(mended, "route-area", $"it is in the area {words[count - 1]}");
            }
            else
            {
                yield return Repair(mended, "route-prefix", $"the path lacks {prefix} in front");
            }
        }
    }

    private IEnumerable<PathRepair> ExtraPrefix(RoutePath route)
    {
        for (var count = 1; count <= Math.Min(LongestPrefix, _sent.Length - 1); count++)
        {
            var rest = _sent[count..];
            if (!HasWord(route.Words.Take(rest.Length)))
            {
                continue;
            }

            var prefix = Join(_sent[..count]);
            if (RoutePath.Same(prefix, Join(rest.Take(count))) || RoutePath.Same(prefix, pathBase))
            {
                yield return Repair(rest, "route-prefix", $"the path has {prefix} twice");
                continue;
            }

            yield return new PathRepair(Join(rest), new Mismatch(
                "route-prefix",
                $"the path has {prefix} in front",
                $"Request {pathBase}{Join(rest)}. Or give the app that prefix: in the route, with UsePathBase "
                    + "above UseRouting, or with [Area] and a route for areas."));
        }
    }

    private IEnumerable<PathRepair> End(RoutePath route)
    {
        if (!HasWord(route.Words.Take(_sent.Length)))
        {
            yield break;
        }

        if (_sent.Length == route.Words.Length + 1)
        {
            yield return Repair(_sent[..^1], "route-segment", $"it has no place for the last \"{_sent[^1]}\"");
        }

        if (_sent.Length == route.Words.Length - 1 && route.Words[^1] is string word)
        {
            yield return Repair([.. _sent, word], "route-segment", $"the path lacks /{word} at its end");
        }
        else if (_sent.Length == route.Words.Length - 1
            && route.Pattern.PathSegments[^1].Parts is [RoutePatternParameterPart last])
        {
            yield return Repair(
                [.. _sent, $"{{{last.Name}}}"], "route-segment", $"the path itself must give {{{last.Name}}}");
        }
    }

    private PathRepair Repair(string[] segments, string kind, string reason) =>
        new(Join(segments), new Mismatch(kind, reason, $"Request {pathBase}{Join(segments)}, or change the route."));

    // A route of parameters alone fits nearly any path, so a fit would mean nothing.
    private static bool HasWord(IEnumerable<string?> words) => words.Any(word => word is not null);

    private static bool Supplies(RoutePath route, string key, string word) =>
        RoutePath.Same(route.Pattern.RequiredValues.GetValueOrDefault(key) as string, word);

    private static bool IsTypo(string sent, string word)
    {
        var allowed = Math.Min(sent.Length, word.Length) >= 6 ? 2 : 1;
        if (word.Length < 2 || Math.Abs(sent.Length - word.Length) > allowed)
        {
            return false;
        }

        var distance = Spelling.Distance(sent, word);
        var hasSwappedLetters = distance == 2 && sent.Order().SequenceEqual(word.Order());
        return distance <= allowed || hasSwappedLetters;
    }

    private static string Join(IEnumerable<string> segments) => "/" + string.Join('/', segments);
}
