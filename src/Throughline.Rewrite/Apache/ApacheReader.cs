using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite.Apache;

/// <summary>Reads the rules of an .htaccess file, or of a server's own configuration.</summary>
internal sealed partial class ApacheReader
{
    private const string EngineIsNotSet =
        "The file has no \"RewriteEngine On\", so Apache ignores its RewriteRules unless another file has that line. "
        + "They run here. Add the line to keep them, or delete them.";

    private readonly List<Directive> _directives;
    private readonly bool _isPerDirectory;
    private readonly bool _engineIsOff;
    private readonly bool _engineIsSet;
    private readonly bool _hasSeveralHosts;
    private readonly string _base;
    private readonly ServerVariables _variables;
    private readonly List<ImportedRule> _rewrites = [];
    private readonly List<Directive> _conditions = [];

    // What the RewriteRules that have been read mean for the next one.
    private bool _continuesChain;
    private int _chainStart;
    private bool _rulesInteract;
    private int _dependentsEnd;

    private ApacheReader(string path)
    {
        _directives = Directive.ReadAll(path);
        _isPerDirectory = Path.GetFileName(path).Contains("htaccess", StringComparison.OrdinalIgnoreCase);
        _hasSeveralHosts = _directives.Count(directive => directive.Is("<VirtualHost")) > 1;
        _engineIsOff = "off".Equals(Setting("RewriteEngine"), StringComparison.OrdinalIgnoreCase);
        _engineIsSet = Setting("RewriteEngine") is not null;
        _base = ("/" + Setting("RewriteBase")?.Trim('/')).TrimEnd('/') + "/";

        var setElsewhere = _directives
            .Where(directive => SetsVariables().IsMatch(directive.Name))
            .SelectMany(directive => directive.Arguments)
            .Select(argument => argument.TrimStart('!').Split('=')[0]);
        _variables = new ServerVariables(setElsewhere.ToHashSet(StringComparer.OrdinalIgnoreCase));
    }

    public static IReadOnlyList<ImportedRule> Read(string path, IReadOnlyList<BrowsableFolder> folders) =>
        new ApacheReader(path).ReadRules(folders);

    private List<ImportedRule> ReadRules(IReadOnlyList<BrowsableFolder> folders)
    {
        var others = new List<ImportedRule>();
        foreach (var directive in _directives)
        {
            if (directive.Is("RewriteCond"))
            {
                _conditions.Add(directive);
            }
            else if (directive.Is("RewriteRule"))
            {
                AddRewriteRule(directive);
            }
            else if (IsRedirect().IsMatch(directive.Name))
            {
                others.Add(ReadOrLeaveOut(directive, () => ApacheRedirectRule.Read(directive, _isPerDirectory)));
            }
            else if (UnsupportedDirectives.WarnAbout(directive, _directives, folders) is { } warning)
            {
                others.Add(warning);
            }
        }

        return [.. _rewrites, .. others];
    }

    // Wherever it stands, the last one counts for the whole file.
    private string? Setting(string name) => _directives
        .LastOrDefault(directive => directive.Is(name) && directive.Sections.All(Applies))?.Arguments.FirstOrDefault();

    private bool Applies(Directive section)
    {
        if (section.Is("<IfModule"))
        {
            // Every module counts as loaded.
            return section.Arguments is not [['!', ..], ..];
        }

        return section.Is("<VirtualHost") && !_hasSeveralHosts;
    }

    private ImportedRule ReadOrLeaveOut(Directive directive, Func<ImportedRule> read)
    {
        if (directive.Sections.FirstOrDefault(section => !Applies(section)) is { } section)
        {
            var state = section.Is("<IfModule") ? "off, because every module counts as loaded" : "not supported";
            return ImportedRule.LeftOut(
                directive.Source,
                $"It stands in {section.Source.Text}, which is {state}.",
                "If it is needed, move it out of the section, and say with RewriteCond where it applies.");
        }

        if (_conditions.Append(directive).Any(line => line.Source.Text.Contains('\uFFFD')))
        {
            return ImportedRule.LeftOut(
                directive.Source, "It holds bytes that are not UTF-8.", "Save the file as UTF-8.");
        }

        try
        {
            return read();
        }
        catch (UnsupportedRuleException unsupported)
        {
            return unsupported.LeaveOut(directive.Source);
        }
    }

    private void AddRewriteRule(Directive directive)
    {
        if (directive.Arguments.Length < 2)
        {
            throw directive.Malformed("RewriteRule needs a pattern and a target.");
        }

        var flags = new RuleFlags(directive);
        var rule = ReadOrLeaveOut(directive, () => ReadRewriteRule(directive, flags));
        AddToChain(rule);
        _conditions.RemoveAll(condition =>
            condition.Sections.Length >= directive.Sections.Length || directive.Sections.All(Applies));

        _continuesChain = flags.IsChained && directive.Sections.All(Applies);
        if (rule.Rule is null && directive.Sections.All(Applies))
        {
            _dependentsEnd = Math.Max(_dependentsEnd, _rewrites.Count + (flags.IsChained ? 1 : flags.Skip));
        }

        var answers = flags.Status is { } status && (flags.IsLast || status >= 400) && directive.Arguments[1] != "-";
        _rulesInteract |= !answers;
    }

    // The rules that [C] joins to a refusal decide whether it runs, so they count as part of it.
    private void AddToChain(ImportedRule rule)
    {
        if (!_continuesChain)
        {
            _chainStart = _rewrites.Count;
        }

        for (var index = _chainStart; rule.Refuses && index < _rewrites.Count; index++)
        {
            _rewrites[index] = _rewrites[index] with { Refuses = true };
        }

        _rewrites.Add(rule);
    }

    private ImportedRule ReadRewriteRule(Directive directive, RuleFlags flags)
    {
        var isNegated = directive.Arguments[0].StartsWith('!');
        var pattern = directive.Arguments[0][(isNegated ? 1 : 0)..];
        var target = directive.Arguments[1];
        var seesLeadingSlash = !_isPerDirectory || NeedsLeadingSlash().IsMatch(pattern);
        var prefix = isNegated ? "" : (seesLeadingSlash ? "" : "/") + RulePattern.LiteralPrefix(pattern);
        CheckThatItCanRun(flags, prefix);

        IRule rule = new ApacheRewriteRule
        {
            Number = _rewrites.Count,
            Pattern = new ApachePattern(pattern, flags.IgnoresCase, directive),
            IsNegated = isNegated,
            Conditions =
            [
                .. _conditions
                    .Where(condition => condition.Sections.All(Applies))
                    .Select(condition => new RewriteCondition(condition, _variables)),
            ],
            Substitution = target == "-" ? null : new ApacheTemplate(target, _variables),
            Assignments = [.. flags.Assignments.Select(assignment => new ApacheTemplate(assignment, _variables))],
            Flags = flags,
            ContinuesChain = _continuesChain,
            IsPerDirectory = _isPerDirectory,
            SeesLeadingSlash = seesLeadingSlash,
            Base = _base,
        };

        // The framework's own rule is right for one fixed path that moves to another, if nothing else bears on it.
        var standsAlone = _conditions.Count == 0 && !_rulesInteract && !_continuesChain;
        if (standsAlone && PlainRedirect().IsMatch(string.Join(' ', directive.Arguments)))
        {
            var path = "^" + pattern[(seesLeadingSlash ? 2 : 1)..^1] + @"\z";
            rule = new DeferredRule(() => new RewriteOptions().AddRedirect(path, target, flags.Status!.Value).Rules[0]);
        }

        return ImportedRule.InForce(directive.Source, rule) with
        {
            NamedHosts = ApacheUrl.HostsIn(target),
            PathPrefix = prefix,
            Refuses = flags.Status is < 300 or >= 400,
            Warning = _engineIsSet ? null : EngineIsNotSet,
        };
    }

    private void CheckThatItCanRun(RuleFlags flags, string prefix)
    {
        if (_engineIsOff)
        {
            throw new UnsupportedRuleException("RewriteEngine is off.", "Turn it on, or delete the rule.");
        }

        if (_rewrites.Count < _dependentsEnd)
        {
            throw new UnsupportedRuleException(
                "An earlier rule that is left out decides, by [C] or [S], whether it runs.", "Mend that rule.");
        }

        if (flags.Unsupported is { } flag)
        {
            throw new UnsupportedRuleException(
                $"The flag [{flag}] is not supported.", "Do that in middleware or in a proxy, and delete the flag.");
        }

        if (prefix != "" && !prefix.StartsWith('/') && !prefix.StartsWith("http", StringComparison.Ordinal))
        {
            throw new UnsupportedRuleException(
                "It never matches: outside .htaccess, a pattern sees the path with its leading slash.",
                "Start the pattern with ^/, or name the file .htaccess.");
        }
    }

    [GeneratedRegex("^Redirect(Match|Permanent|Temp)?$", RegexOptions.IgnoreCase)]
    private static partial Regex IsRedirect();

    [GeneratedRegex("^(SetEnv|BrowserMatch|PassEnv)", RegexOptions.IgnoreCase)]
    private static partial Regex SetsVariables();

    [GeneratedRegex(@"^\^(\(?\\?/)(?![?*|)])")]
    private static partial Regex NeedsLeadingSlash();

    [GeneratedRegex(@"^\^([A-Za-z0-9/_-]|\\\.)+\$ (/[A-Za-z0-9._-]+)+ \[(R=30[1278],L|L,R=30[1278])\]$")]
    private static partial Regex PlainRedirect();

    /// <summary>The framework compiles a rule's pattern, which a file of thousands should not wait for.</summary>
    private sealed class DeferredRule(Func<IRule> create) : IRule
    {
        private readonly Lazy<IRule> _rule = new(create);

        public void ApplyRule(RewriteContext context) => _rule.Value.ApplyRule(context);
    }
}
