using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace Throughline.Inspector.Tracing;

/// <summary>Collects one request's secrets, and takes them out of any text before it is kept.</summary>
/// <param name="visibleKeys">The query parameters whose values are harmless.</param>
/// <param name="path">The request's path.</param>
internal sealed partial class Redactor(ISet<string> visibleKeys, string path)
{
    public const string Hidden = "[hidden]";

    private const int MaxTextLength = 1000;
    private const int MaxPreferenceLength = 5;

    private static readonly NameTest SecretHeader = new(name => IsSensitive(name) || SensitiveHeader().IsMatch(name));
    private static readonly NameTest HarmlessHeader = new(HarmlessText.HeaderName().IsMatch);

    private readonly SecretSet _secrets = new(path);

    /// <summary>Whether there were too many secrets to remember. Every text is then hidden whole.</summary>
    public bool GaveUp => _secrets.IsFull;

    /// <summary>Whether a header or a log argument is a secret by its name alone.</summary>
    public static bool IsSensitive(string name)
    {
        // Access-Control-Allow-Credentials only sounds like one.
        var isCorsHeader = name.StartsWith("Access-Control-", StringComparison.OrdinalIgnoreCase);
        return !isCorsHeader && SensitiveName().IsMatch(name);
    }

    /// <summary>Some words mean a secret in a header's name only: the log argument "Key" is harmless.</summary>
    public static bool IsSensitiveHeader(string name) => SecretHeader.Passes(name);

    public void Add(string? secret) => _secrets.Add(secret);

    /// <summary>
    /// Adds the value of a query parameter, a form field or a SQL parameter. Under a name such as "password"
    /// it is a secret. Under any other it may be one, unless it is an everyday word.
    /// </summary>
    public void AddParameter(string name, string? value)
    {
        // Hiding the value of password=password wherever that word stands would give it away.
        if (value is null || value.Equals(name, StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        // An error page is often given its status as ?code=404.
        var isStatusCode = name == "code" && value is [>= '1' and <= '5', _, _];
        var hasSecretName = IsSensitiveHeader(name) || SensitiveParameter().IsMatch(name);
        if (hasSecretName && !isStatusCode)
        {
            Add(value);
        }
        else if (!HarmlessText.Word().IsMatch(value))
        {
            _secrets.AddPossible(value);
        }
    }

    /// <summary>
    /// Collects the secrets in a request's query and headers. Call it before the pipeline runs, because
    /// a stage may remove a header or rewrite the query.
    /// </summary>
    public void AddFrom(HttpRequest request)
    {
        AddQuery(request.QueryString.Value);
        foreach (var (name, values) in request.Headers)
        {
            if (HarmlessHeader.Passes(name))
            {
                _secrets.AddShown(values.ToString());
            }

            if (!IsSensitiveHeader(name))
            {
                continue;
            }

            foreach (var value in values)
            {
                if (name.Equals("Cookie", StringComparison.OrdinalIgnoreCase))
                {
                    AddCookies(value!);
                }
                else
                {
                    AddCredentials(value!);
                }
            }
        }
    }

    /// <summary>Collects the secrets in a cookie that a stage set, or a query that it rewrote.</summary>
    public void AddFrom(Change change)
    {
        if (change.Kind == ChangeKinds.Cookie)
        {
            AddCookie(change.Name ?? "", CookieValue().Match(change.To!).Value);
        }
        else if (change.Kind == ChangeKinds.Query)
        {
            AddQuery(change.To);
        }
    }

    /// <summary>Collects the secret in a header of the response.</summary>
    public void AddFrom(TraceHeader header)
    {
        if (header.Name.Equals("Set-Cookie", StringComparison.OrdinalIgnoreCase))
        {
            AddCookie(header.Value.Split('=')[0], CookieValue().Match(header.Value).Value);
        }
        else if (IsSensitiveHeader(header.Name))
        {
            Add(header.Value);
        }
    }

    /// <summary>
    /// Keeps the path of a response's Location readable. The id or slug in it was often a SQL parameter too.
    /// </summary>
    public void ShowLocation(string location, int status)
    {
        var locationPath = Uri.UnescapeDataString(location.Split('?', '#')[0]);
        if (status == StatusCodes.Status201Created)
        {
            _secrets.AddShown(locationPath);
            return;
        }

        // A redirect may have a token in its path.
        foreach (var slug in locationPath.Split('/').Where(segment => HarmlessText.Slug().IsMatch(segment)))
        {
            _secrets.AddShown(slug);
        }
    }

    /// <summary>
    /// Collects the values of the form, if the app read one. Call it after the pipeline has run.
    /// A form that the app did not read cannot have turned up anywhere.
    /// </summary>
    public void AddFormOf(HttpContext context)
    {
        // Forgets the CSRF check, because after a bad token the form refuses to be read.
        // The response is over, so nothing depends on the check any more.
        context.Features.Set<IAntiforgeryValidationFeature>(null);

        var form = context.Features.Get<IFormFeature>()?.Form;
        if (form is null)
        {
            return;
        }

        foreach (var (name, values) in form)
        {
            foreach (var value in values)
            {
                AddParameter(name, value);
            }
        }
    }

    /// <summary>The header without its secrets. Cookies keep their names.</summary>
    public TraceHeader Clean(TraceHeader header)
    {
        var name = Shorten(header.Name);
        if (name.Equals("Cookie", StringComparison.OrdinalIgnoreCase))
        {
            return new TraceHeader(name, Text(CookieValue().Replace(header.Value, Hidden)));
        }

        if (name.Equals("Set-Cookie", StringComparison.OrdinalIgnoreCase) && header.Value.Contains('='))
        {
            return new TraceHeader(name, Text(CookieValue().Replace(header.Value, Hidden, count: 1)));
        }

        if (HarmlessHeader.Passes(name))
        {
            return new TraceHeader(name, Url(header.Value));
        }

        return new TraceHeader(name, IsSensitiveHeader(name) ? Hidden : Text(header.Value));
    }

    /// <summary>The change without its secrets.</summary>
    public Change Clean(Change change)
    {
        switch (change.Kind)
        {
            // These never hold one.
            case ChangeKinds.Status or ChangeKinds.Body or ChangeKinds.Scheme or ChangeKinds.Client:
            case ChangeKinds.Method or ChangeKinds.Culture or ChangeKinds.Endpoint:
                return change;

            case ChangeKinds.Query:
                return change with { From = Query(change.From), To = Query(change.To) };

            case ChangeKinds.Cookie:
                var withoutValue = CookieValue().Replace(change.To!, Hidden, count: 1);
                return change with { To = Text(withoutValue) };

            case ChangeKinds.Header when IsSensitiveHeader(change.Name!):
                return change with { From = HideWhole(change.From), To = HideWhole(change.To) };

            case ChangeKinds.Header when HarmlessHeader.Passes(change.Name!):
                return change with { From = CleanUrl(change.From), To = CleanUrl(change.To) };

            default:
                return change with { From = Text(change.From), To = Text(change.To) };
        }
    }

    /// <summary>
    /// The text without the request's secrets, and without the query values of any URL in it.
    /// </summary>
    [return: NotNullIfNotNull(nameof(text))]
    public string? Text(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (GaveUp)
        {
            return Hidden;
        }

        text = _secrets.HideIn(text);
        var mayHoldUrl = text.Contains('?') || text.Contains('#');
        return mayHoldUrl ? Url(text) : Shorten(text);
    }

    /// <summary>A URL, or a text with some in it, that keeps only the harmless query values.</summary>
    public string Url(string url)
    {
        var cleaned = UrlParameter().Replace(url, parameter => CleanParameter(parameter.Value));
        return Shorten(cleaned);
    }

    /// <summary>A query string that keeps only its harmless values.</summary>
    public string Query(string? query)
    {
        if (string.IsNullOrEmpty(query))
        {
            return "";
        }

        // The first character is the question mark.
        var parameters = query[1..].Split('&').Select(CleanParameter);
        return Shorten("?" + string.Join('&', parameters));
    }

    public static string Shorten(string text)
    {
        if (text.Length <= MaxTextLength)
        {
            return text;
        }

        // Never cuts between the two halves of a character such as an emoji.
        var splitsCharacter = char.IsHighSurrogate(text[MaxTextLength - 1]);
        var length = splitsCharacter ? MaxTextLength - 1 : MaxTextLength;
        return text[..length] + "…";
    }

    /// <param name="parameter">One <c>key=value</c> of a query.</param>
    private string CleanParameter(string parameter)
    {
        // A bare word, as in "?s3cret", counts as a value.
        var equalsSign = parameter.IndexOf('=');
        if (equalsSign < 0)
        {
            return Hidden;
        }

        var key = parameter[..equalsSign];
        return visibleKeys.Contains(key) ? parameter : $"{key}={Hidden}";
    }

    private static string? HideWhole(string? value) => value is null ? null : Hidden;

    private string? CleanUrl(string? value) => value is null ? null : Url(value);

    private void AddQuery(string? query)
    {
        foreach (var parameter in new QueryStringEnumerable(query))
        {
            var name = parameter.DecodeName().ToString();
            if (!visibleKeys.Contains(name))
            {
                AddParameter(name, parameter.EncodedValue.ToString());
                AddParameter(name, parameter.DecodeValue().ToString());
            }
        }
    }

    /// <param name="header">Such as <c>a=1; b=2</c>.</param>
    private void AddCookies(string header)
    {
        foreach (var cookie in header.Split(';', StringSplitOptions.TrimEntries))
        {
            var valueStart = cookie.IndexOf('=') + 1;
            AddCookie(cookie[..valueStart].TrimEnd('='), cookie[valueStart..].Trim('"'));
        }
    }

    private void AddCookie(string name, string value)
    {
        // Such as theme=dark or consent=1.
        var isPreference = name.Length > 0 && value.Length <= MaxPreferenceLength;
        if (isPreference)
        {
            AddParameter(name, value);
        }
        else
        {
            AddEncoded(value);
        }
    }

    /// <param name="header">Such as <c>Bearer abc123</c>.</param>
    private void AddCredentials(string header)
    {
        foreach (var word in header.Split(' ', StringSplitOptions.TrimEntries))
        {
            // The name of a scheme is no secret, and a challenge repeats it.
            var isScheme = SchemeName().IsMatch(word);
            if (!isScheme && !HarmlessText.IsPlaceholder(word))
            {
                AddEncoded(word);
            }
        }
    }

    /// <summary>Adds a URL-encoded value both as it is and decoded.</summary>
    private void AddEncoded(string value)
    {
        Add(value);
        Add(Uri.UnescapeDataString(value));
    }

    [GeneratedRegex(
        "authorization|cookie|token|secret|passw|api-?key|credential|signature|session",
        RegexOptions.IgnoreCase)]
    private static partial Regex SensitiveName();

    // A browser cannot give a WebSocket a header of its own, so a token often travels as its protocol.
    [GeneratedRegex(
        "(^|[-_])(auth|authentication|jwt|otp|pin|pwd|hmac|dpop|assertion|principal)($|[-_])"
            + "|[cx]srf|(key|cert)$|^Sec-WebSocket-Protocol$",
        RegexOptions.IgnoreCase)]
    private static partial Regex SensitiveHeader();

    [GeneratedRegex("code$|pin$|pass|pwd|otp|cv[cv]|answer|^(sig|sid|ssn|pw|state|nonce)$", RegexOptions.IgnoreCase)]
    private static partial Regex SensitiveParameter();

    [GeneratedRegex("^(Bearer|Basic|Digest|Negotiate|NTLM|DPoP|Token|ApiKey|JWT):?$", RegexOptions.IgnoreCase)]
    private static partial Regex SchemeName();

    /// <summary>What stands between "=" and ";". In a Set-Cookie header, the first is the value.</summary>
    [GeneratedRegex("(?<==)[^;]*")]
    private static partial Regex CookieValue();

    /// <summary>A <c>key=value</c> in a URL's query or fragment, but not after a route's <c>{id?}</c>.</summary>
    [GeneratedRegex(@"(?<=[?&#])(?!\})[^\s=&?#]+=[^\s&#]*")]
    private static partial Regex UrlParameter();
}
