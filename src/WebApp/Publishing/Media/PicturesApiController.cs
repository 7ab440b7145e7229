using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using WebApp.Accounts;
using WebApp.Paging;

namespace WebApp.Media;

/// <summary>The JSON API for the caller's own pictures.</summary>
[ApiController]
[Authorize]
[Route("/api/pictures")]
[Tags("Pictures")]
[WhenSuspended(allow: false)]
[EnableRateLimiting(nameof(RateLimits.Writes))]
[ProducesResponseType<ValidationProblemDetails>(StatusCodes.Status400BadRequest)]
public sealed class PicturesApiController(PictureStore store, PictureUpload upload) : ControllerBase
{
    [EndpointSummary("Lists your pictures, newest first, twenty a page.")]
    [HttpGet, EnableRateLimiting(nameof(RateLimits.Api))]
    [EndpointName("ListPictures")]
    [ProducesResponseType(StatusCodes.Status200OK)]
    public Task<ListPage<PictureResource>> List([FromQuery, ValidPage] int? page, CancellationToken cancellation) =>
        store.ListAsync(User.Id()!, page ?? 1, cancellation);

    [EndpointSummary("Adds a JPEG, PNG, GIF or WebP picture, sent as a form.")]
    [EndpointDescription("The same picture again gets the same address, and takes no more of your quota.")]
    [HttpPost]
    [StreamedBody]
    [RequestSizeLimit(PictureUpload.MaxBodyBytes)]
    [RequestTimeout(PictureUpload.TimeoutMilliseconds)]
    [EndpointName("UploadPicture")]
    [ProducesResponseType<PictureResource>(StatusCodes.Status201Created)]
    [ProducesResponseType<ProblemDetails>(StatusCodes.Status409Conflict)]
    public async Task<IActionResult> Upload()
    {
        var result = await upload.ReceiveAsync(HttpContext);
        if (result is PictureResult.Refused refused)
        {
            return Problem(refused.Reason, statusCode: refused.Status);
        }

        var added = (PictureResult.Added)result;
        return Created(Url.Content("~" + added.Address), PictureResource.From(added.Name));
    }

    [EndpointSummary("Deletes one of your pictures.")]
    [HttpDelete("{name}")]
    [EndpointName("DeletePicture")]
    [ProducesResponseType(StatusCodes.Status204NoContent)]
    [ProducesResponseType<ProblemDetails>(StatusCodes.Status404NotFound)]
    public async Task<IActionResult> Delete([FromRoute] string name) =>
        await store.DeleteAsync(name, User.Id()!) ? NoContent() : NotFound();
}
