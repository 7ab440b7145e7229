using System.Globalization;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite.Apache;

/// <summary>A <c>RewriteCond</c>.</summary>
internal sealed class RewriteCondition
{
    private readonly ApacheTemplate _input;
    private readonly bool _isNegated;
    private readonly Func<string, RewriteContext, bool>? _test;
    private readonly ApachePattern? _pattern;

    public RewriteCondition(Directive directive, ServerVariables variables)
    {
        if (directive.Arguments is not [var input, var test, ..])
        {
            throw directive.Malformed("RewriteCond needs a text to test and a pattern.");
        }

        if (input.Equals("expr", StringComparison.OrdinalIgnoreCase))
        {
            throw new UnsupportedRuleException("Its condition is an expression.", "Test a variable with a pattern.");
        }

        var ignoreCase = false;
        foreach (var flag in RuleFlags.Split(directive))
        {
            switch (flag.ToUpperInvariant())
            {
                case "NC" or "NOCASE":
                    ignoreCase = true;
                    break;
                case "OR" or "ORNEXT":
                    OrNext = true;
                    break;
                case "NV" or "NOVARY":
                    break;
                default:
                    throw directive.Malformed($"RewriteCond has no flag '{flag}'.");
            }
        }

        _input = new ApacheTemplate(input, variables);
        _isNegated = test.StartsWith('!');
        test = _isNegated ? test[1..] : test;
        _test = ReadTest(test, ignoreCase);
        _pattern = _test is null ? new ApachePattern(test, ignoreCase, directive) : null;
    }

    public bool OrNext { get; }

    /// <summary>A pattern that matches leaves its groups in <paramref name="captures"/>, for <c>%1</c>.</summary>
    public bool Holds(RewriteContext context, ref Captures captures)
    {
        var input = _input.Fill(captures);
        if (_test is not null)
        {
            return _test(input, context) != _isNegated;
        }

        var match = _pattern!.Match(input);
        if (match.Success && !_isNegated)
        {
            captures = captures with { Condition = match };
        }

        return match.Success != _isNegated;
    }

    /// <summary>Null if the test is a regular expression.</summary>
    private static Func<string, RewriteContext, bool>? ReadTest(string test, bool ignoreCase) => test switch
    {
        "-f" or "-F" => (path, context) => context.StaticFileProvider.GetFileInfo(path).Exists,
        "-s" => (path, context) => context.StaticFileProvider.GetFileInfo(path) is { Exists: true, Length: > 0 },
        "-d" => (path, context) => path != "" && context.StaticFileProvider.GetDirectoryContents(path).Exists,
        "-l" or "-L" or "-h" => (_, _) => false,
        "-x" or "-U" => throw new UnsupportedRuleException($"The test {test} is not supported.", "Use -f or -d."),
        "=\"\"" => (text, _) => text == "",
        ['-', 'e', 'q', _, ..] => (text, _) => Number(text) == Number(test[3..]),
        ['-', 'n', 'e', _, ..] => (text, _) => Number(text) != Number(test[3..]),
        ['-', 'l', 't', _, ..] => (text, _) => Number(text) < Number(test[3..]),
        ['-', 'l', 'e', _, ..] => (text, _) => Number(text) <= Number(test[3..]),
        ['-', 'g', 't', _, ..] => (text, _) => Number(text) > Number(test[3..]),
        ['-', 'g', 'e', _, ..] => (text, _) => Number(text) >= Number(test[3..]),
        ['<', '=', .. var other] => (text, _) => Compare(text, other, ignoreCase) <= 0,
        ['>', '=', .. var other] => (text, _) => Compare(text, other, ignoreCase) >= 0,
        ['<', _, ..] => (text, _) => Compare(text, test[1..], ignoreCase) < 0,
        ['>', _, ..] => (text, _) => Compare(text, test[1..], ignoreCase) > 0,
        ['=', _, ..] => (text, _) => Compare(text, test[1..], ignoreCase) == 0,
        _ => null,
    };

    // Apache puts a shorter text first, unless it is told to ignore case.
    private static int Compare(string left, string right, bool ignoreCase)
    {
        if (ignoreCase)
        {
            return string.Compare(left, right, StringComparison.OrdinalIgnoreCase);
        }

        return left.Length == right.Length ? string.CompareOrdinal(left, right) : left.Length - right.Length;
    }

    // The number that the text starts with, or 0.
    private static long Number(string text)
    {
        var digits = text.TakeWhile((character, index) =>
            char.IsAsciiDigit(character) || (index == 0 && character == '-'));
        return long.TryParse(string.Concat(digits), CultureInfo.InvariantCulture, out var number) ? number : 0;
    }
}
