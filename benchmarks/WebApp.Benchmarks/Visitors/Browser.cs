using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;

namespace WebApp.Benchmarks.Visitors;

/// <summary>What a visit cost. The bytes are the responses': status lines, headers and compressed bodies.</summary>
public sealed record Traffic(int Requests, long HeaderBytes, long BodyBytes)
{
    public long Bytes => HeaderBytes + BodyBytes;
}

/// <summary>
/// Loads a page with its stylesheets, their pictures, its scripts and its icon, and keeps a cache as a browser does.
/// </summary>
public sealed partial class Browser(Server server)
{
    private readonly Dictionary<Uri, Stored> _cache = [];
    private Traffic _traffic = new(0, 0, 0);

    /// <summary>As by following a link, so what is still fresh is not asked for again.</summary>
    public async Task<Traffic> VisitAsync(string path, string expected)
    {
        _traffic = new Traffic(0, 0, 0);
        var page = new Uri(server.Url + path);
        var html = await LoadAsync(page);
        if (!html.Contains(expected))
        {
            throw new InvalidOperationException($"{page} should hold '{expected}':\n{html}");
        }

        HashSet<Uri> loaded = [];
        var files = new Queue<Uri>(FilesOf(html).Select(address => new Uri(page, address)));
        while (files.TryDequeue(out var file))
        {
            if (file.Authority != page.Authority)
            {
                throw new InvalidOperationException($"{page} needs {file}, which is on another server.");
            }

            if (!loaded.Add(file))
            {
                continue;
            }

            foreach (Match picture in UrlInStylesheet().Matches(await LoadAsync(file)))
            {
                files.Enqueue(new Uri(file, picture.Groups["address"].Value));
            }
        }

        return _traffic;
    }

    private static IEnumerable<string> FilesOf(string html)
    {
        using var page = new HtmlParser().ParseDocument(html);
        var styles = page.QuerySelectorAll("link[rel~=stylesheet]").Select(link => link.GetAttribute("href")!);
        var scripts = page.QuerySelectorAll("script[src]").Select(script => script.GetAttribute("src")!);
        var icon = page.QuerySelector("link[rel~=icon]")?.GetAttribute("href") ?? "/favicon.ico";
        return [.. styles, .. scripts, icon];
    }

    private static int HeaderBytes(HttpResponseMessage response)
    {
        var head = new StringBuilder($"HTTP/1.1 {(int)response.StatusCode} {response.ReasonPhrase}\r\n");
        foreach (var (name, values) in response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated))
        {
            foreach (var value in values)
            {
                head.Append($"{name}: {value}\r\n");
            }
        }

        return head.Append("\r\n").Length;
    }

    [GeneratedRegex("""url\(["']?(?!data:)(?<address>[^"')]+)["']?\)""")]
    private static partial Regex UrlInStylesheet();

    /// <returns>The text, if it is a page or a stylesheet.</returns>
    private async Task<string> LoadAsync(Uri address)
    {
        var stored = _cache.GetValueOrDefault(address);
        if (stored?.FreshUntil > DateTimeOffset.UtcNow)
        {
            return stored.Text;
        }

        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.TryAddWithoutValidation("Accept-Encoding", Server.AcceptEncoding);
        request.Headers.IfModifiedSince = stored?.LastModified;
        if (stored?.ETag is not null)
        {
            request.Headers.TryAddWithoutValidation("If-None-Match", stored.ETag);
        }

        using var response = await Server.Client.SendAsync(request);
        var headerBytes = HeaderBytes(response);
        var body = await response.Content.ReadAsByteArrayAsync();
        _traffic = new(_traffic.Requests + 1, _traffic.HeaderBytes + headerBytes, _traffic.BodyBytes + body.Length);
        if (stored is not null && response.StatusCode == HttpStatusCode.NotModified)
        {
            return stored.Text;
        }

        response.EnsureSuccessStatusCode();
        var namesFiles = response.Content.Headers.ContentType?.MediaType is "text/html" or "text/css";
        var text = namesFiles ? await Server.ReadAsync(response) : "";
        Keep(address, response, text);
        return text;
    }

    private void Keep(Uri address, HttpResponseMessage response, string text)
    {
        var rules = response.Headers.CacheControl;
        if (rules is { NoStore: true })
        {
            return;
        }

        var lifetime = rules is { NoCache: false, MaxAge: { } maxAge } ? maxAge : TimeSpan.Zero;
        var freshUntil = DateTimeOffset.UtcNow + lifetime - (response.Headers.Age ?? TimeSpan.Zero);
        var lastModified = response.Content.Headers.LastModified;
        _cache[address] = new Stored(text, freshUntil, response.Headers.ETag?.ToString(), lastModified);
    }

    private sealed record Stored(string Text, DateTimeOffset FreshUntil, string? ETag, DateTimeOffset? LastModified);
}
