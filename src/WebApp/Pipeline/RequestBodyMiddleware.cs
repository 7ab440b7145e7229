using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Net.Http.Headers;
using WebApp.Errors;

namespace WebApp.Pipeline;

/// <summary>
/// Decides which bodies reach an endpoint. A GET's is ignored, and one that is too large or cannot be read gets a 4xx that says so.
/// The server enforces the size only as the body is read, by throwing, and each reader would report that as something else.
/// </summary>
public sealed class RequestBodyMiddleware(RequestDelegate next)
{
    public Task InvokeAsync(HttpContext context)
    {
        if (context.Request.IsRead())
        {
            // MVC would bind a form sent with a GET, ahead of the route and the query. No cache key covers a body,
            // so one request could choose what every visitor then gets at that address.
            context.Request.ContentType = null;
            return next(context);
        }

        return context.GetEndpoint() is not RouteEndpoint endpoint || AlwaysAvailableAttribute.IsOnEndpoint(context)
            ? next(context)
            : GuardAsync(context, endpoint.Metadata.GetMetadata<IRequestSizeLimitMetadata>()?.MaxRequestBodySize ?? Limits.MaxBodyBytes);
    }

    private async Task GuardAsync(HttpContext context, long limit)
    {
        var (request, response) = (context.Request, context.Response);
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } server)
        {
            // For a body that states no length, on a server other than Kestrel.
            server.MaxRequestBodySize = limit;
        }

        try
        {
            if (request.ContentLength > limit)
            {
                response.StatusCode = StatusCodes.Status413PayloadTooLarge;
            }
            else if (request.HasJsonContentType() && !TryNormalizeCharset(request))
            {
                response.StatusCode = StatusCodes.Status415UnsupportedMediaType;
            }
            else
            {
                await ReadFormAsync(request);
                await next(context);
            }
        }
        catch (BadHttpRequestException bad) when (!response.HasStarted)
        {
            context.Refuse(bad.StatusCode, "The request could not be read: {0}", bad.Explain());
        }

        if (response is { StatusCode: StatusCodes.Status413PayloadTooLarge, HasStarted: false })
        {
            context.Refuse(response.StatusCode, "The request is larger than the limit of {0} KB.", limit / 1024);
        }
    }

    // JSON is UTF-8. A minimal API would throw on a charset that .NET does not know, and on one in quotes.
    private static bool TryNormalizeCharset(HttpRequest request)
    {
        var type = request.GetTypedHeaders().ContentType!;
        var charset = HeaderUtilities.RemoveQuotes(type.Charset);
        if (charset.Value?.ToLowerInvariant() is not (null or "utf-8" or "utf-16"))
        {
            return false;
        }

        type.Charset = charset;
        request.ContentType = type.ToString();
        return true;
    }

    // The request keeps the form, so later readers get it for free.
    private static async Task ReadFormAsync(HttpRequest request)
    {
        try
        {
            if (request.HasFormContentType)
            {
                await request.ReadFormAsync(request.HttpContext.RequestAborted);
            }
        }
        catch (Exception broken) when (broken is InvalidDataException or NotSupportedException or (IOException and not BadHttpRequestException))
        {
            throw new BadHttpRequestException(broken.Message, broken);
        }
    }
}
