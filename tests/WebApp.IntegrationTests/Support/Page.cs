using System.IO.Compression;
using System.Text.Json.Nodes;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace WebApp.IntegrationTests.Support;

/// <summary>A response, read whole, decompressed and parsed.</summary>
public sealed class Page
{
    private Page(HttpResponseMessage response, string body) => (Response, Body) = (response, body);

    public HttpResponseMessage Response { get; }

    public string Body { get; }

    public HttpStatusCode Status => Response.StatusCode;

    public Uri Url => Response.RequestMessage!.RequestUri!;

    public string Path => Url.AbsolutePath;

    public string Slug => Url.Segments[^1];

    public string? Location => Header("Location");

    public string? MediaType => Response.Content.Headers.ContentType?.MediaType;

    public bool IsCacheHit => Header("Age") is not null;

    public IDocument Html => field ??= new HtmlParser().ParseDocument(Body);

    public JsonNode Json => JsonNode.Parse(Body)!;

    public string? Language => Html.DocumentElement.GetAttribute("lang");

    public string Heading => Text("h1");

    public string? Flash => Html.QuerySelector(".flash[role=status]")?.TextContent;

    public string[] Errors => Texts(".field-validation-error, [role=alert] p");

    public static async Task<Page> ReadAsync(HttpResponseMessage response)
    {
        var raw = new MemoryStream(await response.Content.ReadAsByteArrayAsync());
        using var reader = new StreamReader(response.Content.Headers.ContentEncoding.SingleOrDefault() switch
        {
            "br" => new BrotliStream(raw, CompressionMode.Decompress),
            "gzip" => new GZipStream(raw, CompressionMode.Decompress),
            _ => raw,
        });
        return new Page(response, await reader.ReadToEndAsync());
    }

    public string? Header(string name)
    {
        var isFound = Response.Headers.NonValidated.TryGetValues(name, out var values)
            || Response.Content.Headers.NonValidated.TryGetValues(name, out values);
        return isFound ? values.ToString() : null;
    }

    public IElement Find(string selector) => Html.QuerySelector(selector)
        ?? throw new InvalidOperationException($"No '{selector}' in the {Status} response from {Url}:\n{Body}");

    public bool Has(string selector) => Html.QuerySelector(selector) is not null;

    public string Text(string selector) => Find(selector).TextContent.Trim();

    public string[] Texts(string selector) =>
        [.. Html.QuerySelectorAll(selector).Select(element => element.TextContent.Trim())];

    public string Link(string selector) => Find(selector).GetAttribute("href")!;
}
