using System.Text.RegularExpressions;

namespace WebApp.Markup;

/// <summary>
/// Finds the keywords, strings and comments in a piece of code. Each language has one regular expression,
/// whose group names are the kinds of token. For the time to grow no faster than the code, a rule that
/// reads far must consume what it read: closing quotes and comment ends are optional, and an unknown word
/// is skipped whole.
/// </summary>
internal static partial class Highlighter
{
    private const string DoubleQuoted = """(?>"(?:[^"\\\n]+|\\.)*"?)""";
    private const string SingleQuoted = @"(?>'(?:[^'\\\n]+|\\.)*'?)";
    private const string Strings = $"(?<string>{DoubleQuoted}|{SingleQuoted})";
    private const string BlockComment = @"(?<comment>/\*[\s\S]*?(?:\*/|\z))";
    private const string SlashComments = $"(?<comment>//.*)|{BlockComment}";
    private const string HashComment = @"(?<comment>(?<!\S)\#.*)";
    private const string TripleQuoted = "(?<string>\"{3}[\\s\\S]*?(?:\"{3}|\\z))";
    private const string PascalCase = @"(?<type>(?<!\.)[A-Z](?>\w*)(?!\())";
    private const string NumberOrWord = @"(?<number>[0-9]\w*(?:\.[0-9]\w*)*)|\w+";
    private const string Tags = """
        (?<comment><!--[\s\S]*?(?:-->|\z)) | (?<tag></?[A-Za-z!?][\w:.-]*|(?<![=-])/?>)
        | (?<attr>(?<=\s)(?>[\w:@.-]+)(?==["'])) | (?<string>(?<==)(?:"[^"]*"?|'[^']*'?))
        """;

    // In JavaScript a slash starts a regular expression where a value is due, and divides after one.
    private const string RegexLiteral = """
        (?<string>/(?<=(?:^|[(,=:\[!&|?{;]|=>|\b(?:return|typeof|case|yield))[\ \t]{0,40}/)(?!>)
          (?>(?:[^/\\\[\n]+|\\.|\[(?:[^\]\\\n]+|\\.)*\]?)+)(?:/[a-z]*)?)
        """;

    private const RegexOptions Options = RegexOptions.IgnorePatternWhitespace
        | RegexOptions.ExplicitCapture
        | RegexOptions.Multiline
        | RegexOptions.CultureInvariant;

    /// <summary>The tokens in order, each named for its kind. An unknown language has none.</summary>
    public static IEnumerable<Group> Tokenize(string language, string code)
    {
        var pattern = PatternFor(language);
        if (pattern is null)
        {
            yield break;
        }

        for (var match = pattern.Match(code); match.Success; match = match.NextMatch())
        {
            // The first group is the whole match. A word that is only skipped has no other.
            var token = match.Groups.Values.Skip(1).FirstOrDefault(group => group.Success);
            if (token is not null)
            {
                yield return token;
            }
        }
    }

    private static Regex? PatternFor(string language) => language switch
    {
        "csharp" or "cs" or "c#" => CSharp(),
        "razor" or "cshtml" => Razor(),
        "html" or "xml" or "svg" or "csproj" => Xml(),
        "json" or "jsonc" => Json(),
        "javascript" or "js" or "mjs" or "cjs" or "jsx" or "typescript" or "ts" or "tsx" => JavaScript(),
        "css" => Css(),
        "sql" => Sql(),
        "shell" or "sh" or "bash" or "zsh" or "console" => Shell(),
        "python" or "py" => Python(),
        "yaml" or "yml" => Yaml(),
        "http" => Http(),
        "protobuf" or "proto" => Protobuf(),
        "apache" or "apacheconf" or "htaccess" => Apache(),
        "diff" or "patch" => Diff(),
        "ini" or "cfg" or "editorconfig" or "gitconfig" or "properties" => Ini(),
        "toml" => Toml(),
        "powershell" or "pwsh" or "ps1" or "ps" or "posh" => PowerShell(),
        "dockerfile" or "docker" or "containerfile" => Dockerfile(),
        _ => null,
    };

    [GeneratedRegex($"""
        {SlashComments} | {TripleQuoted} | (?<string>@\$?"(?:[^"]+|"")*"?) | {Strings}
        | (?<keyword>abstract|and|as|async|await|base|bool|break|byte|case|catch|char|class
          |const|continue|decimal|default|delegate|do|double|else|enum|event|false|finally|float
          |for|foreach|get|if|in|init|int|interface|internal|is|lock|long|nameof|namespace|new
          |not|null|object|or|out|override|params|partial|private|protected|public|readonly
          |record|ref|required|return|sealed|set|static|string|struct|switch|this|throw|true|try
          |typeof|using|var|virtual|void|when|where|while|with|yield)\b
        | {PascalCase} | {NumberOrWord}
        """, Options)]
    private static partial Regex CSharp();

    [GeneratedRegex($@"(?<comment>@\*[\s\S]*?(?:\*@|\z)) | {Tags} | (?<keyword>\B@\w+)", Options)]
    private static partial Regex Razor();

    [GeneratedRegex(Tags, Options)]
    private static partial Regex Xml();

    [GeneratedRegex($"""
        (?<attr>{DoubleQuoted})\s*: | {Strings} | {SlashComments}
        | (?<keyword>true|false|null)\b | {NumberOrWord}
        """, Options)]
    private static partial Regex Json();

    [GeneratedRegex($"""
        {SlashComments} | {RegexLiteral} | {Strings} | (?<string>`(?:[^`\\]+|\\[\s\S])*`?)
        | [$\#][\w$]* | (?<!\.)\.[A-Za-z_][\w$]*
        | (?<keyword>as|async|await|boolean|break|case|catch|class|const|continue|default|delete
          |do|else|enum|export|extends|false|finally|for|from|function|if|implements|import|in
          |instanceof|interface|let|new|null|number|of|return|static|string|super|switch|this
          |throw|true|try|type|typeof|undefined|var|void|while|yield)(?![\w$])
        | {PascalCase} | {NumberOrWord}
        """, Options)]
    private static partial Regex JavaScript();

    [GeneratedRegex($$"""
        {{BlockComment}} | {{Strings}} | (?<keyword>@[\w-]+|!important) | (?<attr>(?>[\w-]+)):(?=\s)
        | (?<number>\#[0-9a-fA-F]{3,8}\b|-?[0-9][\w.%-]*) | (?<type>[.\#][A-Za-z][\w-]*) | [\w-]+
        """, Options)]
    private static partial Regex Css();

    [GeneratedRegex($"""
        (?<comment>--.*) | {BlockComment} | (?<string>'[^']*'?)
        | (?<keyword>add|all|alter|and|as|asc|begin|between|by|case|commit|create|default|delete
          |desc|distinct|drop|else|end|exists|foreign|from|group|having|in|index|inner|insert
          |into|is|join|key|left|like|limit|not|null|offset|on|or|order|pragma|primary
          |references|returning|select|set|table|then|union|unique|update|values|when|where|with)\b
        | (?<type>bigint|blob|boolean|date|int|integer|numeric|real|text|timestamp|varchar)\b
        | {NumberOrWord}
        """, Options | RegexOptions.IgnoreCase)]
    private static partial Regex Sql();

    [GeneratedRegex($$"""
        {{HashComment}} | {{Strings}} | (?<type>\$\w+|\$\{\w+\}) | (?<attr>(?<!\S)-[\w-]+)
        | (?<keyword>case|cd|do|done|echo|elif|else|esac|exit|export|fi|for|function|if|in|set
          |sudo|then|while)(?![\w./-])
        | [\w./-]+
        """, Options)]
    private static partial Regex Shell();

    [GeneratedRegex($"""
        (?<comment>\#.*) | {TripleQuoted} | (?<string>'''[\s\S]*?(?:'''|\z)) | {Strings}
        | (?<keyword>False|None|True|and|as|assert|async|await|break|class|continue|def|del|elif
          |else|except|finally|for|from|global|if|import|in|is|lambda|not|or|pass|raise|return
          |try|while|with|yield)\b
        | {PascalCase} | {NumberOrWord}
        """, Options)]
    private static partial Regex Python();

    [GeneratedRegex($"""
        {HashComment} | \B{Strings} | (?<attr>(?>[\w./-]+)):(?=\s)
        | (?:(?<keyword>true|false|null) | (?<number>(?>[0-9][0-9.]*)))(?![\w./-]) | [\w./-]+
        """, Options)]
    private static partial Regex Yaml();

    [GeneratedRegex($"""
        {HashComment} | ^(?<keyword>GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b | (?<type>HTTP/[0-9.]+)
        | ^(?<attr>(?>[\w-]+)): | (?<string>{DoubleQuoted}) | {NumberOrWord}
        """, Options)]
    private static partial Regex Http();

    [GeneratedRegex($"""
        {SlashComments} | {Strings}
        | (?<keyword>enum|import|map|message|oneof|option|optional|package|repeated|reserved
          |returns|rpc|service|stream|syntax)\b
        | (?<type>bool|bytes|double|float|string|[su]?int(?:32|64))\b | {PascalCase} | {NumberOrWord}
        """, Options)]
    private static partial Regex Protobuf();

    [GeneratedRegex($$"""
        {{HashComment}} | (?<string>{{DoubleQuoted}}) | (?<tag></?\w+|>)
        | ^[\ \t]*(?<keyword>[A-Za-z]\w*)
        | (?<type>%\{[\w:-]+\}|[$%][0-9]) | (?<attr>(?<=\s)\[[\w=,]+\]) | {{NumberOrWord}}
        """, Options)]
    private static partial Regex Apache();

    [GeneratedRegex("""
        ^(?: (?<comment>(?:diff|index|\+\+\+|---|\\)\ .*) | (?<type>@@.*)
          | (?<inserted>[+>].*) | (?<deleted>[-<].*) )
        """, Options)]
    private static partial Regex Diff();

    [GeneratedRegex($"""
        (?<comment>(?<!\S)[;\#].*) | ^(?>[\ \t]*)(?<type>\[[^\]\n]*\]?)
        | ^(?>[\ \t]*)(?<attr>(?>[\w.:/-]+))(?=[\ \t]*=) | (?<string>{DoubleQuoted})
        | (?<keyword>true|false|on|off|yes|no)\b | {NumberOrWord}
        """, Options | RegexOptions.IgnoreCase)]
    private static partial Regex Ini();

    [GeneratedRegex($"""
        (?<comment>\#.*) | ^(?>[\ \t]*)(?<type>\[\[?[A-Za-z_][^\]\n]*\]?\]?)
        | {TripleQuoted} | (?<string>'''[\s\S]*?(?:'''|\z)) | (?<string>{DoubleQuoted}|'[^'\n]*'?)
        | (?<attr>(?>[\w.-]+))(?=[\ \t]*=) | (?<keyword>true|false|inf|nan)\b
        | (?<number>[+-]?[0-9][\w.:+-]*) | [\w.-]+
        """, Options)]
    private static partial Regex Toml();

    [GeneratedRegex("""
        (?<comment><\#[\s\S]*?(?:\#>|\z) | \#.*) | `.
        | (?<string>@"\n[\s\S]*?(?:^"@|\z) | @'\n[\s\S]*?(?:^'@|\z) | (?>"(?:[^"`]+|`[\s\S])*"?) | '[^']*'?)
        | (?<type>\$\w+(?::\w+)? | \$\{[^}\n]*\}?) | (?<attr>(?<![^\s(])-[a-z]\w*)
        | (?<keyword>begin|break|catch|class|continue|do|else|elseif|end|enum|exit|filter|finally|for
          |foreach|function|if|in|param|process|return|switch|throw|trap|try|until|using|while)(?![\w./\\-])
        | (?<tag>(?-i:[A-Z])(?>[a-z]+)-(?-i:[A-Z])\w*) | (?<number>[0-9][\w.]*) | [\w./\\-]+
        """, Options | RegexOptions.IgnoreCase)]
    private static partial Regex PowerShell();

    [GeneratedRegex($$"""
        ^(?>[\ \t]*)(?<comment>\#.*) | {{Strings}} | (?<type>\$\w+|\$\{[^}\n]*\}?) | (?<attr>(?<!\S)--[\w-]+)
        | ^(?<!\\\n)(?>[\ \t]*)(?<keyword>(?i:add|arg|cmd|copy|entrypoint|env|expose|from|healthcheck|label
          |maintainer|onbuild|run|shell|stopsignal|user|volume|workdir))(?!\S)
        | (?<keyword>AS|as)(?!\S) | [\w./:-]+
        """, Options)]
    private static partial Regex Dockerfile();
}
