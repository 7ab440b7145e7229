using static Microsoft.AspNetCore.Http.StatusCodes;
using static WebApp.Media.PictureResult;

namespace WebApp.Media;

/// <summary>Why an upload is refused, whatever its file holds. See also <see cref="PictureRefusals"/>.</summary>
internal static class UploadRefusals
{
    private const string MissingErrorMessage = "Choose a picture to upload.";
    private const string NotMultipartErrorMessage = "Send the picture as a file in a multipart/form-data body.";
    private const string TokenErrorMessage = "The form has expired. Open it again to upload the picture.";
    private const string QuotaErrorMessage = "You have room for {0} MB in {1} pictures. Delete some to add this one.";

    public static readonly Refused Missing = new(Status400BadRequest, MissingErrorMessage);
    public static readonly Refused NotMultipart = new(Status415UnsupportedMediaType, NotMultipartErrorMessage);
    public static readonly Refused BadToken = new(Status400BadRequest, TokenErrorMessage);

    public static Refused OverQuota(PictureOptions quota) =>
        new(Status409Conflict, QuotaErrorMessage, quota.QuotaMegabytes, quota.QuotaCount);
}
