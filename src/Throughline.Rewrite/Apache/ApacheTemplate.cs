using System.Text.RegularExpressions;

namespace Throughline.Rewrite.Apache;

/// <summary>What a template is filled in from: the request, and the matches behind <c>$1</c> and <c>%1</c>.</summary>
internal readonly record struct Captures(ApacheRequest Request, Match Rule, Match Condition)
{
    /// <summary>Applied to each back-reference.</summary>
    public Func<string, string>? Escape { get; init; }

    /// <summary>Blanks the question marks in back-references and variables, to leave the template's own.</summary>
    public bool HidesMarks { get; init; }

    public string Group(Match match, int number)
    {
        var text = ApachePattern.Group(match, number);
        return Value(Escape?.Invoke(text) ?? text);
    }

    public string Value(string text) => HidesMarks ? text.Replace('?', '_') : text;
}

/// <summary>Text with <c>$1</c>, <c>%1</c> and <c>%{NAME}</c> in it.</summary>
internal sealed partial class ApacheTemplate(string text, ServerVariables variables)
{
    private readonly Func<Captures, string>[] _parts =
        [.. Part().Matches(text).Select(part => Read(part.Value, variables))];

    public string Fill(Captures captures) =>
        _parts.Length == 1 ? _parts[0](captures) : string.Concat(_parts.Select(part => part(captures)));

    private static Func<Captures, string> Read(string part, ServerVariables variables)
    {
        switch (part)
        {
            case ['\\', _]:
                return _ => part[1..];
            case ['$', >= '0' and <= '9']:
                return captures => captures.Group(captures.Rule, part[1] - '0');
            case ['%', >= '0' and <= '9']:
                return captures => captures.Group(captures.Condition, part[1] - '0');
            case ['%', '{', .. var name, '}']:
                var variable = variables.Find(name);
                return captures => captures.Value(variable(captures.Request));
            case ['$', '{', ..]:
                throw new UnsupportedRuleException(
                    "It uses a RewriteMap or a Define.", "Write the values out, with a rule for each.");
            default:
                return _ => part;
        }
    }

    [GeneratedRegex(@"\\.|[$%][0-9]|%\{[^}]*\}|\$\{|[^\\$%]+|.")]
    private static partial Regex Part();
}
