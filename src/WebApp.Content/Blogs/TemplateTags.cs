using System.Text.RegularExpressions;

namespace WebApp.Transfer;

/// <summary>
/// Turns a post's Liquid tags and Hugo shortcodes into Markdown. One with no equivalent stays as text,
/// and is reported.
/// </summary>
internal sealed partial class TemplateTags(
    Blog blog, BlogPost file, Lazy<PostIndex> posts, ImportLosses losses)
{
    // These patterns look ahead for a closing tag, so a text of thousands of opening tags is given up on.
    private const int TimeoutMilliseconds = 2000;
    private const RegexOptions Options =
        RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    public string Convert(string body)
    {
        var code = new CodeRanges(body, countIndented: false);
        return Tag().Replace(body, tag =>
        {
            // Both engines have a way to show a tag instead of running it, and it is mostly used in code.
            if (tag.Groups["raw"].Success || tag.Groups["escaped"].Success)
            {
                return Unescape(tag.Value);
            }

            var start = tag.Index + tag.Groups["indent"].Length;
            return code.Contains(start) ? Unescape(tag.Value) : ConvertTag(tag, body);
        });
    }

    private string ConvertTag(Match tag, string body)
    {
        if (tag.Groups["comment"].Success || tag.Groups["styling"].Success)
        {
            return "";
        }

        if (tag.Groups["code"].Success)
        {
            return ToCode(tag, body);
        }

        if (tag.Groups["root"].Success)
        {
            // A link to a post brings its own slash.
            var linkFollows = LinkTagStart().IsMatch(body, tag.Index + tag.Length);
            return linkFollows ? "" : "/";
        }

        if (tag.Groups["target"].Success)
        {
            return ToAddress(tag.Groups["target"].Value.Trim('"', '\'', '`', ' '), tag.Value);
        }

        var converted = tag.Groups["figure"].Success
            ? ToPicture(tag.Groups["figure"].Value)
            : ToValue(tag.Groups["value"].Value);
        if (converted is null)
        {
            losses.Add(LossKind.Tag, file.Path, tag.Value);
        }

        return converted ?? tag.Value;
    }

    private static string Unescape(string text) =>
        EscapedShortcode().Replace(RawMark().Replace(text, ""), "${open}${inside}${close}");

    private static string ToCode(Match tag, string body)
    {
        var code = Unescape(tag.Groups["code"].Value);
        var longestRun = Backticks().Matches(code).Select(run => run.Length).DefaultIfEmpty().Max();
        var startsLine = tag.Groups["indent"].Success;
        if (!startsLine && !code.Contains('\n'))
        {
            var marks = new string('`', longestRun + 1);
            return $"{marks} {code.Trim()} {marks}";
        }

        // The fence stays in its list item only if all the code is indented as far as the tag.
        var lines = code.TrimEnd().Split('\n').SkipWhile(string.IsNullOrWhiteSpace).ToList();
        var indent = tag.Groups["indent"].Value;
        var isAllIndented = lines.All(line => line.Trim() == "" || line.StartsWith(indent, StringComparison.Ordinal));
        var fence = (isAllIndented ? indent : "") + new string('`', Math.Max(3, longestRun + 1));

        var end = tag.Index + tag.Length;
        var before = startsLine ? "" : "\n";
        var after = end == body.Length || body[end] == '\n' ? "" : "\n";
        return $"{before}{fence}{tag.Groups["language"].Value}\n{string.Join('\n', lines)}\n{fence}{after}";
    }

    private string ToAddress(string target, string tag)
    {
        var path = target.Split('#')[0];
        var fragment = target[path.Length..];
        if (path == "")
        {
            return fragment;
        }

        var post = posts.Value.InFile(path, file);
        if (post is not null)
        {
            if (post.IsDraft && !file.IsDraft)
            {
                losses.Add(LossKind.Link, file.Path, $"{tag} (a draft)");
            }

            return post.Address + fragment;
        }

        // A picture is copied from this path next, and anything else is reported as a dead link.
        return '/' + target.TrimStart('/').Replace(" ", "%20");
    }

    private static string? ToPicture(string arguments)
    {
        var values = Argument().Matches(arguments)
            .ToLookup(argument => argument.Groups["name"].Value, argument => argument.Groups["value"].Value);
        string Value(string name) => values[name].FirstOrDefault()?.ReplaceLineEndings(" ") ?? "";
        if (Value("src") == "")
        {
            return null;
        }

        string[] words = [Value("title"), Value("caption"), Value("attr")];
        var caption = string.Join(" — ", words.Where(part => part != ""));
        var alt = Value("alt") != "" ? Value("alt") : caption;
        var picture = $"![{alt.Replace("[", "\\[").Replace("]", "\\]")}](<{Value("src")}>)";
        if (Value("link") != "")
        {
            picture = $"[{picture}](<{Value("link")}>)";
        }

        return caption == "" ? picture : $"{picture}\\\n{caption}";
    }

    /// <summary>Reads <c>{{ page.title }}</c>, or <c>{{ "/a.png" | relative_url }}</c>.</summary>
    private string? ToValue(string expression)
    {
        var parts = expression.Split('|', StringSplitOptions.TrimEntries);
        var filters = parts[1..];
        if (!filters.All(AddressFilter().IsMatch))
        {
            return null;
        }

        var names = parts[0].Split('.');
        var value = names[0] switch
        {
            "site" => blog.Settings.Setting(names[1..]) as string,
            "page" => file.Header.Setting(names[1..]) as string,
            _ => parts[0].StartsWith('"') || parts[0].StartsWith('\'') ? parts[0].Trim('"', '\'') : null,
        };

        var isLocalPath = value is not null && filters.Length > 0 && !value.Contains("//", StringComparison.Ordinal);
        return isLocalPath ? '/' + value!.TrimStart('/') : value;
    }

    [GeneratedRegex(
        """
          (?<raw> \{%-?\s*raw\s*-?%\} .*? \{%-?\s*endraw\s*-?%\} )
        | (?<escaped> \{\{[<%]\s*/\* .*? \*/\s*[>%]\}\} )
        | (?<comment> \{%-?\s*comment\s*-?%\} .*? \{%-?\s*endcomment\s*-?%\} )
        | (?<indent> (?<=\A|\n)[\x20\t]* )?
          ( \{%-?\s*highlight\s+(?<language>[\w+\#.-]*) [^%]* %\} (?<code>.*?) \{%-?\s*endhighlight\s*-?%\}
          | \{\{[<%]\s*highlight\s+"?(?<language>[\w+\#.-]*) [^}]* \}\} (?<code>.*?)
            \{\{[<%]\s*/\s*highlight\s*[>%]\}\} )
        | (?<root> ( \{\{-?\s*site\.(url|baseurl|github\.url)\s*-?\}\} /? )+ )
        | /? \{%-?\s*(post_url|link)\s+ (?<target>[^%]+?) \s*-?%\}
        | \{\{[<%]\s*(rel)?ref\s+ (path=)? (?<target> "[^"]*" | [^\s>%]+ ) [^}]* \}\}
        | \{\{[<%]\s*figure\s (?<figure>.*?) [>%]\}\}
        | (?<styling> \{\{[<%]\s*/\s*figure\s*[>%]\}\}
          | ([*-]|1\.)\x20[^\n]*\n\{:\s*toc\s*\}
          | \{:\s*([.\#]|\w+=)[^}\n]*\} )
        | \{\{[<%] .*? [>%]\}\}
        | \{% [^\n]*? %\}
        | \{\{-? (?<value>[^{}\n]+?) -?\}\}
        """,
        Options,
        TimeoutMilliseconds)]
    private static partial Regex Tag();

    // A mark that has a line to itself takes the line with it.
    [GeneratedRegex(@"(?<=\A|\n)\{%-?\s*(end)?raw\s*-?%\}\n|\n\{%-?\s*endraw\s*-?%\}\z|\{%-?\s*(end)?raw\s*-?%\}")]
    private static partial Regex RawMark();

    [GeneratedRegex(@"(?<open>\{\{[<%])\s*/\*(?<inside>.*?)\*/\s*(?<close>[>%]\}\})", Options, TimeoutMilliseconds)]
    private static partial Regex EscapedShortcode();

    [GeneratedRegex(@"\G\{[%{]")]
    private static partial Regex LinkTagStart();

    [GeneratedRegex(
        """(?<name>\w+)\s*=\s*("(?<value>(\\.|[^"\\])*)"|`(?<value>[^`]*)`|(?<value>\S+))""",
        Options,
        TimeoutMilliseconds)]
    private static partial Regex Argument();

    [GeneratedRegex(@"^(relative_url|absolute_url|prepend:\s*site\.(baseurl|url))$")]
    private static partial Regex AddressFilter();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();
}
