using System.Text;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Options;
using Microsoft.Net.Http.Headers;
using WebApp.Accounts;

namespace WebApp.Media;

/// <summary>
/// Reads a multipart body part by part, as it arrives. With <c>IFormFile</c> the whole body is stored
/// before the action runs. Here a forged form is refused before its file is read.
/// An action that calls this must have no parameters: to bind even one, MVC reads the whole form.
/// </summary>
public sealed class PictureUpload(PictureStore store, IAntiforgery antiforgery, IOptions<AntiforgeryOptions> options)
{
    /// <summary>The picture, and room for the lines around it.</summary>
    internal const int MaxBodyBytes = PictureLimits.MaxBytes + (64 * 1024);

    /// <summary>Enough for the largest picture on a slow line.</summary>
    internal const int TimeoutMilliseconds = 5 * 60 * 1000;

    private const int MaxParts = 16;
    private const int MaxTokenLength = 4096;
    private const int MaxBoundaryLength = 70;

    /// <summary>Adds the body's first file to the user's pictures.</summary>
    public async Task<PictureResult> ReceiveAsync(HttpContext context)
    {
        try
        {
            var boundary = FindBoundary(context.Request);
            var file = boundary is null ? null : await ReadUpToFileAsync(boundary, context);

            // Under /api the cookie counts for nothing, so there is nothing to forge.
            if (!context.Request.IsApi() && !await HasValidTokenAsync(context))
            {
                return UploadRefusals.BadToken;
            }

            if (file is null)
            {
                return boundary is null ? UploadRefusals.NotMultipart : UploadRefusals.Missing;
            }

            return await store.AddAsync(file, context.User.Id()!, context.RequestAborted);
        }
        catch (Exception broken) when (broken is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            // RequestBodyMiddleware answers this exception with a 400 that gives the cause.
            throw new BadHttpRequestException(broken.Message, broken);
        }
    }

    /// <summary>The line that divides the parts. The content type names it.</summary>
    private static string? FindBoundary(HttpRequest request)
    {
        var type = request.GetTypedHeaders().ContentType;
        if (type is null || !type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var boundary = HeaderUtilities.RemoveQuotes(type.Boundary);
        return boundary.Length is > 0 and <= MaxBoundaryLength ? boundary.Value : null;
    }

    /// <summary>A browser sends the fields in the order of the page, so the token must stand above the file.</summary>
    private async Task<Stream?> ReadUpToFileAsync(string boundary, HttpContext context)
    {
        var reader = new MultipartReader(boundary, context.Request.Body);
        for (var count = 0; count < MaxParts; count++)
        {
            var part = await reader.ReadNextSectionAsync(context.RequestAborted);
            if (part is null)
            {
                return null;
            }

            var disposition = part.GetContentDispositionHeader();
            if (disposition?.IsFileDisposition() == true)
            {
                return part.Body;
            }

            if (disposition?.Name == options.Value.FormFieldName)
            {
                // Antiforgery looks in this header first, and reads the form only if the header is missing.
                var token = new byte[MaxTokenLength];
                var length = await part.Body.ReadAtLeastAsync(
                    token, token.Length, throwOnEndOfStream: false, context.RequestAborted);
                context.Request.Headers[options.Value.HeaderName!] = Encoding.ASCII.GetString(token, 0, length);
            }
        }

        throw new InvalidDataException($"The file must be among the first {MaxParts} parts.");
    }

    private async Task<bool> HasValidTokenAsync(HttpContext context) =>
        context.Request.Headers.ContainsKey(options.Value.HeaderName!)
        && await antiforgery.IsRequestValidAsync(context);
}
