using System.Text;

namespace Throughline.Tool;

/// <summary>The request that the user typed. It is checked before anything is built, and is sent once.</summary>
internal sealed class UserRequest : IDisposable
{
    private readonly HttpRequestMessage _message = new();
    private readonly string _path;

    /// <exception cref="ToolException">The target, the method or a header cannot be sent.</exception>
    public UserRequest(string target, string? method, string[] headers, string? body, TimeSpan timeout)
    {
        Url = ReadUrl(target);
        Timeout = timeout;
        _path = target.StartsWith('/') ? target : $"/{target}";
        _message.Method = ReadMethod(method ?? (body is null ? "GET" : "POST"));
        _message.Content = body is null ? null : new ByteArrayContent(Encoding.UTF8.GetBytes(body));
        foreach (var header in headers)
        {
            AddHeader(header);
        }

        if (body is not null && !_message.Content!.Headers.NonValidated.Contains("Content-Type"))
        {
            var isJson = body.TrimStart() is ['{' or '[', ..];
            AddHeader($"Content-Type: application/{(isJson ? "json" : "x-www-form-urlencoded")}");
        }
    }

    /// <summary>Null if the user gave only a path.</summary>
    public Uri? Url { get; }

    public TimeSpan Timeout { get; }

    /// <summary>Why the response did not arrive whole, if it did not. The app may have a trace all the same.</summary>
    public string? Failure { get; private set; }

    public int? Status { get; private set; }

    public bool CouldNotConnect { get; private set; }

    /// <summary>A client that sends what it is given, straight to the app, and follows no redirect.</summary>
    public static HttpClient NewClient()
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = false,
            RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8,
        };
        return new HttpClient(handler) { Timeout = System.Threading.Timeout.InfiniteTimeSpan };
    }

    public IEnumerable<string> HeaderValues(string name) =>
        _message.Headers.NonValidated.TryGetValues(name, out var values) ? values : [];

    /// <param name="app">The app's address. Only its scheme, host and port count.</param>
    /// <param name="tag">Marks the trace, because a server's own 500 has no header that names it.</param>
    public async Task SendAsync(Uri app, string tag, CancellationToken cancellation)
    {
        _message.RequestUri = Url ?? new Uri(app.GetLeftPart(UriPartial.Authority) + _path);
        _message.Headers.Remove("Pipeline-Tag");
        _message.Headers.Add("Pipeline-Tag", tag);
        if (Url is null && !HeaderValues("Host").Any())
        {
            // AllowedHosts is more likely to list this name than the address.
            _message.Headers.Host = $"localhost:{app.Port}";
        }

        using var client = NewClient();
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Timeout);
        try
        {
            using var response = await client.SendAsync(
                _message, HttpCompletionOption.ResponseHeadersRead, limit.Token);
            Status = (int)response.StatusCode;
            await response.Content.CopyToAsync(Stream.Null, limit.Token);
        }
        catch (HttpRequestException failure)
        {
            Failure = $"The request failed: {failure.GetBaseException().Message.TrimEnd('.')}.";
            CouldNotConnect = failure.HttpRequestError is HttpRequestError.ConnectionError
                or HttpRequestError.NameResolutionError
                or HttpRequestError.SecureConnectionError;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            Failure = $"The response did not end within {Timeout.TotalSeconds} seconds. To wait, raise --timeout.";
        }
    }

    public void Dispose() => _message.Dispose();

    private static Uri? ReadUrl(string target)
    {
        if (target.StartsWith('-'))
        {
            throw new ToolException($"{target} is neither an option nor a path. See 'throughline request --help'.");
        }

        var isPath = target.StartsWith('/') || !target.Split('/', '?')[0].Contains(':');
        if (isPath)
        {
            return null;
        }

        return Uri.TryCreate(target, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? url
            : throw new ToolException($"{target} is neither a path nor a URL that starts with http:// or https://.");
    }

    private static HttpMethod ReadMethod(string method)
    {
        try
        {
            return new HttpMethod(method.ToUpperInvariant());
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException)
        {
            throw new ToolException($"\"{method}\" is not an HTTP method.");
        }
    }

    private void AddHeader(string header)
    {
        var parts = header.Split(':', count: 2, StringSplitOptions.TrimEntries);
        if (parts is not [var name, var value] || value.AsSpan().ContainsAny('\r', '\n', '\0'))
        {
            throw new ToolException("A header must be one line, in the form -H \"Name: value\".");
        }

        if (_message.Headers.TryAddWithoutValidation(name, value))
        {
            return;
        }

        // HttpClient keeps Content-Type and its like with the body.
        _message.Content ??= new ByteArrayContent([]);
        if (!_message.Content.Headers.TryAddWithoutValidation(name, value))
        {
            throw new ToolException($"\"{name}\" is not the name of a header.");
        }
    }
}
