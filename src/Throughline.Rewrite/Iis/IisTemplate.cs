using System.Globalization;
using System.Text.RegularExpressions;

namespace Throughline.Rewrite.Iis;

/// <summary>A request that a rule's pattern matched, and what <c>{R:n}</c> and <c>{C:n}</c> stand for.</summary>
internal sealed record IisMatch(HttpRequest Request, GroupCollection RuleGroups)
{
    public List<string> ConditionGroups { get; } = [];
}

/// <summary>Text of a rule, with its variables, back-references, functions and maps filled in.</summary>
internal delegate string IisTemplate(IisMatch match);

/// <summary>Parses the templates of one rule, such as <c>/new/{ToLower:{R:1}}</c>.</summary>
internal sealed class IisTemplateParser(IReadOnlyDictionary<string, RewriteMap> maps, int ruleGroupCount)
{
    private const int MaxDepth = 20;

    /// <summary>How many <c>{C:n}</c> the conditions that were read so far can fill.</summary>
    public int ConditionGroupCount { get; set; }

    public HashSet<RewriteMap> UsedMaps { get; } = [];

    public IisTemplate ParseInput(string text) => Parse(text, isAddress: false, depth: 0);

    public IisTemplate ParseAddress(string text) => Parse(text, isAddress: true, depth: 0);

    private IisTemplate Parse(string text, bool isAddress, int depth)
    {
        List<IisTemplate> parts = [];
        while (text.IndexOf('{') is var open and >= 0)
        {
            var close = FindClosingBrace(text, open);
            if (close < 0 || depth > MaxDepth)
            {
                throw new UnsupportedRuleException(
                    $"The braces in '{text}' do not pair up, or nest too deep.", "Correct them.");
            }

            var literal = text[..open];
            parts.Add(_ => literal);
            parts.Add(ParseBraces(text[(open + 1)..close], isAddress, depth));
            text = text[(close + 1)..];
        }

        return match => string.Concat(parts.Select(part => part(match))) + text;
    }

    private IisTemplate ParseBraces(string text, bool isAddress, int depth)
    {
        // In an address, a "?" that the visitor sent as %3F must not come to start the query.
        Func<string, string> path = isAddress ? IisTarget.EscapePathText : value => value;

        var pieces = text.Split(':', 2);
        var name = pieces[0].ToUpperInvariant();
        if (pieces.Length == 1)
        {
            if (isAddress && ServerVariables.IsPhysical(name))
            {
                throw new UnsupportedRuleException(
                    $"{{{name}}} is a path on disk, which is no address.", "Use {URL} instead.");
            }

            var variable = ServerVariables.Find(name, path);
            return match => variable(match.Request);
        }

        if (name == "R")
        {
            var group = ParseGroup(text, ruleGroupCount);
            return match => path(match.RuleGroups[group].Value);
        }

        if (name == "C")
        {
            var group = ParseGroup(text, ConditionGroupCount);
            return match => match.ConditionGroups.ElementAtOrDefault(group) ?? "";
        }

        var function = FindFunction(pieces[0]);
        var argument = Parse(pieces[1], isAddress && name == "TOLOWER", depth + 1);
        return match => function(argument(match));
    }

    private Func<string, string> FindFunction(string name)
    {
        switch (name.ToUpperInvariant())
        {
            case "TOLOWER":
                return value => value.ToLowerInvariant();
            case "URLENCODE" or "ESCAPEDATASTRING":
                return Uri.EscapeDataString;
            case "URLDECODE":
                return Uri.UnescapeDataString;
        }

        if (!maps.TryGetValue(name, out var map))
        {
            throw new UnsupportedRuleException(
                $"'{name}' is no function and no rewrite map of this file. A custom provider cannot run here.",
                $"Put its entries in a <rewriteMap name=\"{name}\">.");
        }

        UsedMaps.Add(map);
        return map.Find;
    }

    private static int ParseGroup(string reference, int count)
    {
        var isNumber = int.TryParse(reference[2..], NumberStyles.None, CultureInfo.InvariantCulture, out var group);
        if (isNumber && group < count)
        {
            return group;
        }

        throw new UnsupportedRuleException(
            $"No pattern before {{{reference}}} captures that group.",
            "Correct the number, or put parentheses in the pattern.");
    }

    private static int FindClosingBrace(string text, int open)
    {
        var depth = 0;
        for (var i = open; i < text.Length; i++)
        {
            if (text[i] == '{')
            {
                depth++;
            }
            else if (text[i] == '}' && --depth == 0)
            {
                return i;
            }
        }

        return -1;
    }
}
