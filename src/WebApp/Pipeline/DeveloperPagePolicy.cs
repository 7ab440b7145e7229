using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Diagnostics;

namespace WebApp.Pipeline;

/// <summary>
/// The developer exception page is built from inline style and script, which the site's policy forbids.
/// This allows exactly those blocks, by hash. Only that page calls it, so it never runs outside Development.
/// </summary>
public sealed partial class DeveloperPagePolicy : IDeveloperPageExceptionFilter
{
    public async Task HandleExceptionAsync(ErrorContext errorContext, Func<ErrorContext, Task> next)
    {
        var response = errorContext.HttpContext.Response;
        var body = response.Body;
        using var buffer = new MemoryStream();
        response.Body = buffer;
        try
        {
            await next(errorContext);
        }
        finally
        {
            response.Body = body;
        }

        var page = buffer.ToArray();
        var blocks = InlineBlock().Matches(Encoding.UTF8.GetString(page))
            .ToLookup(block => block.Groups[1].Value, block => Hash(block.Groups[2].Value));
        response.Headers.ContentSecurityPolicy = SecurityHeadersMiddleware.Policy(
            scripts: string.Join(' ', blocks["script"].Prepend("'self'")),
            styles: string.Join(' ', blocks["style"].Prepend("'self'")));
        await body.WriteAsync(page);
    }

    // A browser normalizes line endings before it hashes.
    private static string Hash(string block) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(block.ReplaceLineEndings("\n"))))}'";

    [GeneratedRegex(@"<(script|style)>(.*?)</\1>", RegexOptions.Singleline)]
    private static partial Regex InlineBlock();
}
