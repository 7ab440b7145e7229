using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Diagnostics;

namespace WebApp.Pipeline;

/// <summary>
/// The developer exception page is built from inline style and script, which the content security policy forbids.
/// This allows exactly those blocks, by hash. Only that page calls it, so it never runs outside Development.
/// </summary>
public sealed partial class DeveloperPagePolicy : IDeveloperPageExceptionFilter
{
    public async Task HandleExceptionAsync(ErrorContext errorContext, Func<ErrorContext, Task> next)
    {
        // The header must go out ahead of the page that it describes, so the page is written to a buffer first.
        var response = errorContext.HttpContext.Response;
        var realBody = response.Body;
        using var buffer = new MemoryStream();
        response.Body = buffer;
        try
        {
            await next(errorContext);
        }
        finally
        {
            response.Body = realBody;
        }

        var page = buffer.ToArray();
        var html = Encoding.UTF8.GetString(page);
        response.Headers.ContentSecurityPolicy = ContentSecurityPolicy.Build(
            scripts: AllowBlocks(html, "script"),
            styles: AllowBlocks(html, "style"));
        await realBody.WriteAsync(page);
    }

    private static string AllowBlocks(string html, string tag)
    {
        var hashes = InlineBlock().Matches(html)
            .Where(block => block.Groups["tag"].Value == tag)
            .Select(block => Hash(block.Groups["text"].Value));
        return string.Join(' ', hashes.Prepend("'self'"));
    }

    private static string Hash(string text)
    {
        // A browser normalizes line endings before it hashes.
        var bytes = Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n"));
        return $"'sha256-{Convert.ToBase64String(SHA256.HashData(bytes))}'";
    }

    [GeneratedRegex(@"<(?<tag>script|style)>(?<text>.*?)</\k<tag>>", RegexOptions.Singleline)]
    private static partial Regex InlineBlock();
}
