using System.IO.Hashing;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Net.Http.Headers;

namespace WebApp.Pipeline.Caching;

/// <summary>
/// Gives pages and documents an ETag, and answers 304 to a client that already has that version.
/// As an MVC filter it runs below the caches: they store the tag, and compare it themselves on a hit.
/// </summary>
internal sealed class ETagFilter : IAsyncResultFilter
{
    public async Task OnResultExecutionAsync(ResultExecutingContext context, ResultExecutionDelegate next)
    {
        var request = context.HttpContext.Request;
        var response = context.HttpContext.Response;
        var isDocument = context.Result is ViewResult or PageResult or ContentResult;
        if (!isDocument || !request.IsRead())
        {
            await next();
            return;
        }

        // The tag is a hash of the body, and headers go first. So the body is held back until it is whole.
        var realBody = response.Body;
        using var heldBody = new MemoryStream();
        response.Body = heldBody;
        try
        {
            var executed = await next();
            if (executed.Exception is not null)
            {
                return;
            }
        }
        finally
        {
            response.Body = realBody;
        }

        var body = heldBody.GetBuffer().AsMemory(0, (int)heldBody.Length);
        var mayBeKept = response.GetTypedHeaders().CacheControl?.NoStore != true;
        if (response.StatusCode == StatusCodes.Status200OK && mayBeKept)
        {
            var tag = response.GetTypedHeaders().ETag ?? AddETag(response, body.Span);
            if (request.GetTypedHeaders().IfNoneMatch.Any(sent => Matches(sent, tag)))
            {
                response.StatusCode = StatusCodes.Status304NotModified;
                response.ContentType = null;
                response.ContentLength = null;
                return;
            }
        }

        await realBody.WriteAsync(body);
    }

    private static EntityTagHeaderValue AddETag(HttpResponse response, ReadOnlySpan<byte> body)
    {
        // The tag only tells versions apart and guards nothing, so a fast hash will do.
        var hash = Convert.ToHexStringLower(XxHash128.Hash(body), 0, 12);

        // Weak, because it names the text, whichever way that is compressed.
        var tag = new EntityTagHeaderValue($"\"{hash}\"", isWeak: true);
        response.Headers.ETag = tag.ToString();

        // A 304 must vary as its 200 does, and compression says this only when there is a body.
        if (!response.Headers.GetCommaSeparatedValues(HeaderNames.Vary).Contains(HeaderNames.AcceptEncoding))
        {
            response.Headers.Append(HeaderNames.Vary, HeaderNames.AcceptEncoding);
        }

        return tag;
    }

    private static bool Matches(EntityTagHeaderValue sent, EntityTagHeaderValue current) =>
        sent.Equals(EntityTagHeaderValue.Any) || sent.Compare(current, useStrongComparison: false);
}
