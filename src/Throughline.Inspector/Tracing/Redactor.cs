using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace Throughline.Inspector.Tracing;

/// <summary>Knows one request's secrets, and takes them out of any text before it is kept.</summary>
internal sealed partial class Redactor(ISet<string> visibleKeys, string path)
{
    public const string Hidden = "[hidden]";

    private const int MaxText = 1000;

    // A secret shorter than this is hidden only where it stands as a word, or "1" would shred every number.
    private const int ShortSecret = 6;

    // A socket or a stream can run queries for days.
    private const int MaxSecretCharacters = 2_000_000;

    private readonly HashSet<string> _secrets = [];
    private string[]? _longestFirst;
    private long _characters;

    /// <summary>Whether there were too many secrets to remember. Any text could then hold one, so all of it is hidden.</summary>
    public bool GaveUp => _characters > MaxSecretCharacters;

    /// <summary>Whether a header or a log argument is a secret by its name alone.</summary>
    public static bool IsSensitive(string name) => SensitiveName().IsMatch(name) && !name.StartsWith("Access-Control-", StringComparison.OrdinalIgnoreCase);

    public void Add(string? secret)
    {
        // The path is shown whole, so hiding one of its segments elsewhere would hide nothing.
        if (!GaveUp && !string.IsNullOrWhiteSpace(secret) && !IsPathSegment(secret) && _secrets.Add(secret))
        {
            _secrets.Add(Uri.EscapeDataString(secret));
            _secrets.Add(System.Net.WebUtility.UrlEncode(secret));
            _characters += Math.Max(secret.Length, 100);
            _longestFirst = null;
        }
    }

    /// <summary>Call before the pipeline runs: a stage may remove a header or rewrite the query.</summary>
    public void AddFrom(HttpRequest request)
    {
        AddQuery(request.QueryString.Value);
        foreach (var (name, values) in request.Headers)
        {
            if (IsSensitive(name))
            {
                var isCookie = name.Equals("Cookie", StringComparison.OrdinalIgnoreCase);
                foreach (var part in values.SelectMany(value => value!.Split(isCookie ? ';' : ' ', StringSplitOptions.TrimEntries)))
                {
                    // The name of a scheme is no secret, and a challenge repeats it.
                    AddEncoded(isCookie ? part[(part.IndexOf('=') + 1)..].Trim('"') : part is "Bearer" or "Basic" ? "" : part);
                }
            }
        }
    }

    /// <summary>Call after it has run. A form that the app did not read cannot have turned up anywhere.</summary>
    public void AddFormOf(HttpContext context)
    {
        // After a bad antiforgery token the form refuses to be read. The response is over, so nothing depends on that now.
        context.Features.Set<Microsoft.AspNetCore.Antiforgery.IAntiforgeryValidationFeature>(null);
        foreach (var value in context.Features.Get<IFormFeature>()?.Form?.SelectMany(field => field.Value) ?? [])
        {
            Add(value);
        }
    }

    public void AddFrom(Change change)
    {
        if (change.Kind == "cookie")
        {
            AddEncoded(CookieValue().Match(change.To!).Value);
        }
        else if (change.Kind == "query")
        {
            AddQuery(change.To);
        }
    }

    public Change Clean(Change change) => change switch
    {
        { Kind: "status" or "body" or "scheme" or "client" or "method" or "culture" or "endpoint" } => change,
        { Kind: "query" } => change with { From = Query(change.From), To = Query(change.To) },
        { Kind: "cookie" } => change with { To = Text(CookieValue().Replace(change.To!, Hidden, 1)) },
        { Kind: "header", Name: var name } when IsSensitive(name!) => change with { From = change.From is null ? null : Hidden, To = change.To is null ? null : Hidden },
        _ => change with { From = Text(change.From), To = Text(change.To) },
    };

    /// <summary>The text without the request's secrets, and without the query values of any URL in it.</summary>
    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(text))]
    public string? Text(string? text)
    {
        if (text is null || GaveUp)
        {
            return text is null ? null : Hidden;
        }

        foreach (var secret in _longestFirst ??= [.. _secrets.OrderByDescending(secret => secret.Length)])
        {
            text = secret.Length < ShortSecret ? HideWord(text, secret) : text.Replace(secret, Hidden, StringComparison.OrdinalIgnoreCase);
        }

        return Shorten(text.AsSpan().ContainsAny('?', '#') ? Url(text) : text);
    }

    public string Url(string url) =>
        Shorten(UrlValue().Replace(url, pair => visibleKeys.Contains(pair.Groups[1].Value) ? pair.Value : $"{pair.Groups[1].Value}={Hidden}"));

    public static string Shorten(string text) => text.Length <= MaxText ? text : text[..(char.IsHighSurrogate(text[MaxText - 1]) ? MaxText - 1 : MaxText)] + "…";

    /// <summary>A query string with only its harmless values. A bare word, as in <c>?s3cret</c>, counts as a value.</summary>
    public string Query(string? query) => string.IsNullOrEmpty(query)
        ? ""
        : Shorten('?' + string.Join('&', query[1..].Split('&').Select(pair =>
            pair.Split('=', 2) is [var key, _] ? visibleKeys.Contains(key) ? pair : $"{key}={Hidden}" : Hidden)));

    private void AddQuery(string? query)
    {
        foreach (var pair in new QueryStringEnumerable(query))
        {
            if (!visibleKeys.Contains(pair.DecodeName().ToString()))
            {
                Add(pair.EncodedValue.ToString());
                Add(pair.DecodeValue().ToString());
            }
        }
    }

    private void AddEncoded(string value)
    {
        Add(value);
        Add(Uri.UnescapeDataString(value));
    }

    private bool IsPathSegment(string value) =>
        path.Contains(value, StringComparison.OrdinalIgnoreCase) && path.Split('/').Contains(value, StringComparer.OrdinalIgnoreCase);

    private static string HideWord(string text, string word)
    {
        for (var at = text.Length; at > 0 && (at = text.LastIndexOf(word, at - 1, StringComparison.Ordinal)) >= 0;)
        {
            var end = at + word.Length;
            if ((at == 0 || !char.IsLetterOrDigit(text[at - 1])) && (end == text.Length || !char.IsLetterOrDigit(text[end])))
            {
                text = string.Concat(text.AsSpan(0, at), Hidden, text.AsSpan(end));
            }
        }

        return text;
    }

    [GeneratedRegex("authorization|cookie|token|secret|passw|api-?key|credential|signature|session", RegexOptions.IgnoreCase)]
    private static partial Regex SensitiveName();

    [GeneratedRegex("(?<==)[^;]*")]
    private static partial Regex CookieValue();

    [GeneratedRegex(@"(?<=[?&#])([^\s=&?#]+)=[^\s&#]*")]
    private static partial Regex UrlValue();
}
