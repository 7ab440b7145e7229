using Microsoft.AspNetCore.Http.Metadata;
using WebApp.Errors;

namespace WebApp.Pipeline;

/// <summary>
/// Turns a body that is too large or cannot be read into a 4xx that says so. The server enforces the size only as
/// the body is read, by throwing, and each reader would report that as something else.
/// </summary>
public sealed class RequestBodyMiddleware(RequestDelegate next)
{
    public Task InvokeAsync(HttpContext context) =>
        context.Request.IsRead() || context.GetEndpoint() is not RouteEndpoint endpoint || AlwaysAvailableAttribute.IsOnEndpoint(context)
            ? next(context)
            : GuardAsync(context, endpoint.Metadata.GetMetadata<IRequestSizeLimitMetadata>()?.MaxRequestBodySize ?? Limits.MaxBodyBytes);

    private async Task GuardAsync(HttpContext context, long limit)
    {
        try
        {
            if (context.Request.ContentLength > limit)
            {
                throw new BadHttpRequestException("Too large.", StatusCodes.Status413PayloadTooLarge);
            }

            await ReadFormAsync(context.Request);
            await next(context);
        }
        catch (BadHttpRequestException bad) when (!context.Response.HasStarted)
        {
            if (bad.StatusCode == StatusCodes.Status413PayloadTooLarge)
            {
                context.Refuse(bad.StatusCode, "The request is larger than the limit of {0} KB.", limit / 1024);
            }
            else
            {
                context.Refuse(bad.StatusCode, "The request could not be read: {0}", bad.Explain());
            }
        }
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
