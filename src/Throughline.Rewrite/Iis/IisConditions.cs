using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Extensions.FileProviders;

namespace Throughline.Rewrite.Iis;

/// <summary>The conditions of one rule.</summary>
internal sealed class IisConditions
{
    private readonly List<Condition> _conditions = [];
    private readonly bool _oneIsEnough;
    private readonly bool _trackAllCaptures;

    public IisConditions(XElement? list, PatternSyntax syntax, IisTemplateParser templates)
    {
        _oneIsEnough = list.Choice("logicalGrouping", Grouping.MatchAll) == Grouping.MatchAny;
        _trackAllCaptures = list.Flag("trackAllCaptures");
        foreach (var element in list.Entries("add", "input"))
        {
            var condition = Read(element, syntax, templates);
            _conditions.Add(condition);
            if (condition is { Pattern: { } pattern, Negate: false })
            {
                var before = templates.ConditionGroupCount;
                var addsToEarlier = _trackAllCaptures && before > 0;
                templates.ConditionGroupCount = addsToEarlier
                    ? before + pattern.GroupCount() - 1
                    : Math.Max(before, pattern.GroupCount());
            }
        }
    }

    private enum Grouping
    {
        MatchAll,
        MatchAny,
    }

    private enum Test
    {
        Pattern,
        IsFile,
        IsDirectory,
    }

    public bool IsEmpty => _conditions.Count == 0;

    public bool Hold(IisMatch match, IFileProvider files)
    {
        if (_oneIsEnough && !IsEmpty)
        {
            return _conditions.Any(condition => Holds(condition, match, files));
        }

        return _conditions.All(condition => Holds(condition, match, files));
    }

    private static Condition Read(XElement element, PatternSyntax syntax, IisTemplateParser templates)
    {
        var test = element.Choice("matchType", Test.Pattern);
        var input = element.Text("input") ?? "{REQUEST_FILENAME}";
        var condition = new Condition(templates.ParseInput(input), test, element.Flag("negate"));
        if (test == Test.Pattern)
        {
            // IIS's documentation writes this value in upper case, and rules in use expect lower case.
            var isHttpsFlag = input.Equals("{HTTPS}", StringComparison.OrdinalIgnoreCase);
            var ignoreCase = element.Flag("ignoreCase", byDefault: true) || isHttpsFlag;
            var pattern = IisPattern.Create(element, element.Text("pattern") ?? "", syntax, ignoreCase);
            return condition with { Pattern = pattern };
        }

        if (!input.StartsWith('{'))
        {
            throw new UnsupportedRuleException(
                $"It looks for '{input}' on the old server's disk.",
                "Put the files in wwwroot, and start the path with {DOCUMENT_ROOT}.");
        }

        return condition;
    }

    private bool Holds(Condition condition, IisMatch match, IFileProvider files)
    {
        var input = condition.Input(match);
        if (condition.Pattern is null)
        {
            return Exists(input, condition.Test, files) != condition.Negate;
        }

        var found = condition.Pattern.Match(input);
        if (found.Success && !condition.Negate)
        {
            Capture(found, match.ConditionGroups);
        }

        return found.Success != condition.Negate;
    }

    // With trackAllCaptures the groups are numbered on through the conditions, and only the first has a group 0.
    private void Capture(Match found, List<string> groups)
    {
        if (!_trackAllCaptures)
        {
            groups.Clear();
        }

        var skipped = groups.Count == 0 ? 0 : 1;
        groups.AddRange(found.Groups.Values.Skip(skipped).Select(group => group.Value));
    }

    private static bool Exists(string physicalPath, Test test, IFileProvider files)
    {
        if (!physicalPath.StartsWith(ServerVariables.PhysicalRoot, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        var path = '/' + physicalPath[ServerVariables.PhysicalRoot.Length..].Replace('\\', '/').TrimStart('/');
        return test == Test.IsFile ? files.GetFileInfo(path).Exists : files.GetDirectoryContents(path).Exists;
    }

    private sealed record Condition(IisTemplate Input, Test Test, bool Negate, Regex? Pattern = null);
}
