using System.ComponentModel;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Net.Http.Headers;
using WebApp.Accounts;
using WebApp.Articles;
using WebApp.Data;
using WebApp.Localization;
using WebApp.Markup;
using WebApp.Transfer;

namespace WebApp.Api;

/// <summary>
/// The JSON API for articles. It needs no antiforgery token against CSRF: under /api only a bearer token
/// signs a user in, and no browser adds one by itself.
/// </summary>
[ApiController]
[Route("/api/articles")]
[Tags("Articles")]
[IgnoreAntiforgeryToken]
[EnableRateLimiting(nameof(RateLimits.Api))]
[ProducesResponseType<ValidationProblemDetails>(StatusCodes.Status400BadRequest)]
[method: ActivatorUtilitiesConstructor]
public sealed partial class ArticlesApiController(SiteDb db, ArticleWriter writer, ArticleListQuery lists)
    : ControllerBase
{
    private const int MaxAttempts = 100;

    [Description("The language to list, prefer or write in: en or es.")]
    [FromQuery(Name = "lang")]
    [Language]
    public string? Language { get; set; }

    private string LanguageOrDefault => Language ?? Cultures.Languages[0];

    [EndpointSummary("Lists published articles, newest first, twenty a page.")]
    [HttpGet]
    [EndpointName("ListArticles")]
    [ProducesResponseType(StatusCodes.Status200OK)]
    public Task<Paged<ArticleSummary>> List(
        [FromQuery, PageNumber] int? page,
        [FromQuery, PlainText] string? tag,
        [FromQuery, PlainText, SearchWords] string? q,
        CancellationToken cancellation)
    {
        return lists.BrowseAsync(db, LanguageOrDefault, tag, q, page ?? 1, cancellation);
    }

    [EndpointSummary("Gets one article. A draft is visible to its author only.")]
    [HttpGet("{slug}")]
    [EndpointName("GetArticle")]
    [ProducesResponseType<ArticleResource>(StatusCodes.Status200OK)]
    [ProducesResponseType(StatusCodes.Status301MovedPermanently)]
    [ProducesResponseType(StatusCodes.Status304NotModified)]
    [ProducesResponseType<ProblemDetails>(StatusCodes.Status401Unauthorized)]
    [ProducesResponseType<ProblemDetails>(StatusCodes.Status404NotFound)]
    [ProducesResponseType<ProblemDetails>(StatusCodes.Status412PreconditionFailed)]
    public async Task<IActionResult> Get(
        [FromRoute] string slug,
        [FromHeader(Name = "If-None-Match")] string[] ifNoneMatch,
        CancellationToken cancellation)
    {
        var article = await db.ReadAsync(slug, LanguageOrDefault, User.Id(), cancellation);
        if (article is null)
        {
            // It may be the caller's own draft, which a new token would open.
            var token = await HttpContext.AuthenticateAsync();
            return token.Failure?.Message == SignInToken.Revoked ? Challenge() : NotFound();
        }

        if (article.Slug != slug)
        {
            return this.RedirectToSlug(article.Slug);
        }

        if (!Request.PassesIfMatch(Request.TagsIn(HeaderNames.IfMatch), article))
        {
            return PreconditionFailed();
        }

        SetETag(article);
        if (ETags.MatchWeakly(ifNoneMatch, article))
        {
            return StatusCode(StatusCodes.Status304NotModified);
        }

        return Ok(ArticleResource.From(article));
    }

    [EndpointSummary("Creates an article.")]
    [HttpPost, Authorize, EnableRateLimiting(nameof(RateLimits.Writes))]
    [EndpointName("CreateArticle")]
    [ProducesResponseType<ArticleResource>(StatusCodes.Status201Created)]
    public async Task<IActionResult> Create([FromBody] ArticleInput input, CancellationToken cancellation)
    {
        var result = await writer.CreateAsync(input, User.Id()!, LanguageOrDefault, cancellation);
        if (result is not SaveResult.Saved saved)
        {
            return NotSaved(result);
        }

        // The response names the author, of whom a new article has only the id.
        var article = saved.Article;
        await db.Entry(article).Reference(created => created.Author).LoadAsync(cancellation);

        SetETag(article);

        // Translations share a slug, so only the language tells them apart.
        var lang = article.IsTranslated ? article.Language : null;
        return CreatedAtAction(nameof(Get), new { article.Slug, lang }, ArticleResource.From(article));
    }

    [EndpointSummary("Creates an article from a Markdown file sent as a form.")]
    [EndpointDescription("A field of the form wins over the file's front matter.")]
    [HttpPost("upload"), Authorize, EnableRateLimiting(nameof(RateLimits.Writes))]
    [EndpointName("UploadArticle")]
    [ProducesResponseType<ArticleResource>(StatusCodes.Status201Created)]
    public async Task<IActionResult> Upload(
        IFormFile file,
        [FromForm] string? title,
        [FromForm] string? tags,
        [FromForm] bool? draft,
        CancellationToken cancellation)
    {
        ArticleInput input;
        try
        {
            input = await UploadedArticle.ReadAsync(file, cancellation);
        }
        catch (RefusedFileException refused)
        {
            ModelState.AddModelError(nameof(file), refused.Message);
            return this.FieldErrors();
        }

        input.Title = title ?? input.Title;
        input.Tags = tags is null ? input.Tags : [tags];
        input.Draft = draft ?? input.Draft;
        if (!TryValidateModel(input))
        {
            return this.FieldErrors();
        }

        return await Create(input, cancellation);
    }

    [EndpointSummary("Replaces an article.")]
    [EndpointDescription("Send its ETag in If-Match to be sure that nobody has changed it since.")]
    [HttpPut("{slug}"), Authorize, EnableRateLimiting(nameof(RateLimits.Writes))]
    [EndpointName("ReplaceArticle")]
    [ProducesResponseType<ProblemDetails>(StatusCodes.Status404NotFound)]
    [ProducesResponseType<ProblemDetails>(StatusCodes.Status409Conflict)]
    [ProducesResponseType<ArticleResource>(StatusCodes.Status200OK)]
    [ProducesResponseType<ProblemDetails>(StatusCodes.Status412PreconditionFailed)]
    public async Task<IActionResult> Replace(
        [FromRoute] string slug,
        [FromHeader(Name = "If-Match")] string[] ifMatch,
        [FromBody] ArticleInput input)
    {
        return await ChangeAsync(
            slug, ifMatch, article => writer.UpdateAsync(article, input, basedOn: null), Replaced);
    }

    [EndpointSummary("Deletes an article.")]
    [HttpDelete("{slug}"), Authorize, EnableRateLimiting(nameof(RateLimits.Writes))]
    [EndpointName("DeleteArticle")]
    [ProducesResponseType<ProblemDetails>(StatusCodes.Status404NotFound)]
    [ProducesResponseType<ProblemDetails>(StatusCodes.Status409Conflict)]
    [ProducesResponseType(StatusCodes.Status204NoContent)]
    [ProducesResponseType<ProblemDetails>(StatusCodes.Status412PreconditionFailed)]
    public async Task<IActionResult> Delete(
        [FromRoute] string slug,
        [FromHeader(Name = "If-Match")] string[] ifMatch)
    {
        return await ChangeAsync(slug, ifMatch, writer.DeleteAsync, _ => NoContent());
    }

    /// <summary>
    /// Reads, checks and changes an article. If another request saves in between, it starts again:
    /// an If-Match then fails its check, and without one the last write wins.
    /// </summary>
    private async Task<IActionResult> ChangeAsync(
        string slug, string[] ifMatch, Func<Article, Task<SaveResult>> change, Func<Article, IActionResult> answer)
    {
        for (var attempt = 1; attempt <= MaxAttempts; attempt++)
        {
            var article = await writer.FindAsync(slug, LanguageOrDefault, User.Id(), HttpContext.RequestAborted);
            if (article is null)
            {
                return NotFound();
            }

            var refusal = CheckAuthorAndETag(article, ifMatch);
            if (refusal is not null)
            {
                return refusal;
            }

            var result = await change(article);
            if (result is not SaveResult.Conflict)
            {
                return result is SaveResult.Saved ? answer(article) : NotSaved(result);
            }

            db.ChangeTracker.Clear();
        }

        return Problem("The article keeps changing. Try again.", statusCode: StatusCodes.Status409Conflict);
    }

    private OkObjectResult Replaced(Article article)
    {
        SetETag(article);
        return Ok(ArticleResource.From(article));
    }

    /// <returns>The error to answer with, or null if this request may change the article.</returns>
    private ObjectResult? CheckAuthorAndETag(Article article, string[] ifMatch)
    {
        if (article.AuthorId != User.Id())
        {
            return Problem("Only its author can change an article.", statusCode: StatusCodes.Status403Forbidden);
        }

        if (!Request.PassesIfMatch(ifMatch, article))
        {
            return PreconditionFailed();
        }

        // "If-None-Match: *" asks for the change only if there is no such article.
        if (ETags.MatchWeakly(Request.TagsIn(HeaderNames.IfNoneMatch), article))
        {
            return Problem(
                "The article matches If-None-Match.", statusCode: StatusCodes.Status412PreconditionFailed);
        }

        return null;
    }

    private void SetETag(Article article)
    {
        Response.Headers.ETag = ETags.For(article, HttpContext);
        Response.Headers.Append(HeaderNames.Vary, HeaderNames.AcceptEncoding);
    }

    private ObjectResult NotSaved(SaveResult result)
    {
        if (result is SaveResult.Refused refused)
        {
            ModelState.AddModelError(refused.Field, refused.Reason);
            return this.FieldErrors();
        }

        return PreconditionFailed();
    }

    private ObjectResult PreconditionFailed() => Problem(
        "The article has changed since you read it.", statusCode: StatusCodes.Status412PreconditionFailed);
}
