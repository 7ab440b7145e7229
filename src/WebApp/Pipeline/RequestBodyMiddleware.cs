using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Options;
using Microsoft.Net.Http.Headers;
using WebApp.Errors;
using KestrelServerOptions = Microsoft.AspNetCore.Server.Kestrel.Core.KestrelServerOptions;

namespace WebApp.Pipeline;

/// <summary>
/// Decides which bodies reach an endpoint. One that is too large or cannot be read gets a 4xx that says so.
/// The server enforces the size only as the body is read, by throwing, and each reader would report that its own way.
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

        // Nothing will read the body of a request that matched no route, and the error page must always run.
        var endpoint = context.GetEndpoint();
        if (endpoint is not RouteEndpoint || AlwaysAvailableAttribute.IsOnEndpoint(context))
        {
            return next(context);
        }

        // The endpoint's own limit, or else the one that Program.cs gives Kestrel. In both, null means no limit.
        var own = endpoint.Metadata.GetMetadata<IRequestSizeLimitMetadata>();
        var kestrel = context.RequestServices.GetRequiredService<IOptions<KestrelServerOptions>>().Value;
        var limit = own is null ? kestrel.Limits.MaxRequestBodySize : own.MaxRequestBodySize;
        return GuardAsync(context, limit);
    }

    private async Task GuardAsync(HttpContext context, long? limit)
    {
        var request = context.Request;
        var response = context.Response;

        // For a body that states no length, on a server other than Kestrel.
        var server = context.Features.Get<IHttpMaxRequestBodySizeFeature>();
        if (server is not null && !server.IsReadOnly)
        {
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
        catch (IOException) when (ConnectionResets.HasHappened(context))
        {
            await ConnectionResets.EndAsHangUpAsync(context);
        }
        catch (BadHttpRequestException bad) when (!response.HasStarted)
        {
            context.Refuse(bad.StatusCode, "The request could not be read: {0}", bad.Explain());
        }

        // A minimal API catches the failed read by itself, and answers 400.
        if (response.StatusCode == StatusCodes.Status400BadRequest && ConnectionResets.HasHappened(context))
        {
            await ConnectionResets.EndAsHangUpAsync(context);
        }

        if (limit is not null && response.StatusCode == StatusCodes.Status413PayloadTooLarge && !response.HasStarted)
        {
            context.Refuse(response.StatusCode, "The request is larger than the limit of {0} KB.", limit / 1024);
        }
    }

    // A minimal API would throw on a charset that .NET does not know, and on one in quotes.
    private static bool TryNormalizeCharset(HttpRequest request)
    {
        var contentType = request.GetTypedHeaders().ContentType!;
        var charset = HeaderUtilities.RemoveQuotes(contentType.Charset);
        var isSupported = charset.Value?.ToLowerInvariant() is null or "utf-8" or "utf-16";
        if (!isSupported)
        {
            return false;
        }

        contentType.Charset = charset;
        request.ContentType = contentType.ToString();
        return true;
    }

    // The request keeps the form, so later readers get it for free.
    private static async Task ReadFormAsync(HttpRequest request)
    {
        var isStreamed = request.HttpContext.GetEndpoint()?.Metadata.GetMetadata<StreamedBodyAttribute>() is not null;
        try
        {
            if (request.HasFormContentType && !isStreamed)
            {
                await request.ReadFormAsync(request.HttpContext.RequestAborted);
            }
        }
        catch (BadHttpRequestException)
        {
            // It has its own status already, such as 413.
            throw;
        }
        catch (Exception broken) when (broken is InvalidDataException or NotSupportedException or IOException)
        {
            throw new BadHttpRequestException(broken.Message, broken);
        }
    }
}
