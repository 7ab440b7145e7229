using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Localization;
using WebApp.Accounts;
using WebApp.Data;
using WebApp.Layout;
using WebApp.Localization;

namespace WebApp.Articles;

[Authorize]
[Route("write")]
[WhenSuspended(allow: false)]
[EnableRateLimiting(nameof(RateLimits.Writes))]
[method: ActivatorUtilitiesConstructor]
public sealed partial class EditorController(
    ArticleWriter writer, SiteDb db, IStringLocalizer<Text> text, TimeProvider time) : Controller
{
    /// <summary>The TempData key that tells the next page which of the browser's copies is saved.</summary>
    internal const string SavedCopy = nameof(SavedCopy);

    [HttpGet]
    public IActionResult New() => View(nameof(Edit), new EditorForm());

    [HttpPost]
    public Task<IActionResult> New(EditorForm form, CancellationToken cancellation) =>
        OnceAsync(form, receipt => CreateAsync(form, receipt, cancellation));

    [HttpGet("{slug}")]
    public async Task<IActionResult> Edit([FromRoute] string slug, CancellationToken cancellation)
    {
        var article = await writer.FindAsync(slug, Cultures.CurrentLanguage, User.Id(), cancellation);
        if (article is null)
        {
            return NotFound();
        }

        if (article.AuthorId != User.Id())
        {
            return Forbid();
        }

        return View(EditorForm.From(article));
    }

    /// <summary>Starts the author's article in the page's language, from the original's text.</summary>
    [HttpGet("{slug}/translate")]
    public async Task<IActionResult> Translate([FromRoute] string slug, CancellationToken cancellation)
    {
        var original = await db.ReadAsync(slug, Cultures.CurrentLanguage, User.Id(), cancellation);
        if (original is null)
        {
            return NotFound();
        }

        if (original.AuthorId != User.Id())
        {
            return Forbid();
        }

        if (original.Language == Cultures.CurrentLanguage)
        {
            return RedirectToAction(nameof(Edit), new { original.Slug });
        }

        return View(nameof(Edit), EditorForm.ToTranslate(original));
    }

    [HttpPost("{slug}")]
    public Task<IActionResult> Edit([FromRoute] string slug, EditorForm form, CancellationToken cancellation) =>
        OnceAsync(form, receipt => UpdateAsync(slug, form, receipt, cancellation));

    [HttpPost("{slug}/delete")]
    public Task<IActionResult> Delete([FromRoute] string slug, CancellationToken cancellation) =>
        OnceAsync(form: null, receipt => DeleteAsync(slug, receipt, cancellation));

    /// <summary>Makes a change, unless this very form has made it already. Then it answers as it did before.</summary>
    /// <param name="form">Null for a deletion.</param>
    private async Task<IActionResult> OnceAsync(EditorForm? form, Func<FormReceipt, Task<IActionResult>> change)
    {
        if (!Request.HasFormContentType)
        {
            return StatusCode(StatusCodes.Status415UnsupportedMediaType);
        }

        var now = time.GetUtcNow().UtcDateTime;
        await db.DeleteOldReceiptsAsync(now);

        var receipt = FormReceipts.For(HttpContext, now);
        var earlier = await db.FindEarlierAsync(receipt);
        if (earlier is null)
        {
            var result = await change(receipt);
            var succeeded = result is RedirectToActionResult;

            // It may have failed only because its twin, sent at the same moment, got there first.
            earlier = succeeded ? null : await db.FindEarlierAsync(receipt);
            if (earlier is null)
            {
                return result;
            }
        }

        if (form is null)
        {
            return RedirectAfterDelete();
        }

        return earlier.Article is null ? ShowDeleted(form) : RedirectAfterSave(form, earlier.Article);
    }

    private async Task<IActionResult> CreateAsync(
        EditorForm form, FormReceipt receipt, CancellationToken cancellation)
    {
        if (!ModelState.IsValid)
        {
            return View(nameof(Edit), form);
        }

        var result = await writer.CreateAsync(form, User.Id()!, Cultures.CurrentLanguage, receipt, cancellation);
        return ShowResult(form, result);
    }

    private async Task<IActionResult> UpdateAsync(
        string slug, EditorForm form, FormReceipt receipt, CancellationToken cancellation)
    {
        // The author left the slug alone. If it has changed since the form was filled, it stays changed.
        if (form.Slug == slug)
        {
            form.Slug = null;
            ModelState.Remove(nameof(form.Slug));
        }

        var article = await FindEditedAsync(slug, form.ArticleId, cancellation);
        if (article is null)
        {
            // Only a form that was filled from an article has a version. That article was deleted since.
            return form.Version is null ? NotFound() : ShowDeleted(form);
        }

        if (article.AuthorId != User.Id())
        {
            return Forbid();
        }

        SaveResult? result = null;
        if (ModelState.IsValid)
        {
            // The writer shares this DbContext, so it saves the receipt in the same transaction.
            receipt.ArticleId = article.Id;
            db.FormReceipts.Add(receipt);
            result = await writer.UpdateAsync(article, form, form.Version);
        }

        if (result is SaveResult.Saved)
        {
            return RedirectAfterSave(form, article);
        }

        // Reads it again, because a failed save leaves its changes on the loaded article.
        form.Stored = await db.Articles
            .AsNoTracking()
            .FirstOrDefaultAsync(stored => stored.Id == article.Id, cancellation);
        if (form.Stored is null)
        {
            return ShowDeleted(form);
        }

        form.Slug ??= form.Stored.Slug;
        return result is null ? View(nameof(Edit), form) : ShowResult(form, result);
    }

    private async Task<IActionResult> DeleteAsync(string slug, FormReceipt receipt, CancellationToken cancellation)
    {
        var articleId = int.TryParse(Request.Form[nameof(EditorForm.ArticleId)], out var id) ? id : (int?)null;
        var article = await FindEditedAsync(slug, articleId, cancellation);
        if (article is null)
        {
            return NotFound();
        }

        if (article.AuthorId != User.Id())
        {
            return Forbid();
        }

        db.FormReceipts.Add(receipt);
        var result = await writer.DeleteAsync(article);
        if (result is SaveResult.Conflict)
        {
            return StatusCode(StatusCodes.Status409Conflict);
        }

        return RedirectAfterDelete();
    }

    /// <summary>By id if the form has one, since a draft's slug may have passed to another article.</summary>
    private Task<Article?> FindEditedAsync(string slug, int? id, CancellationToken cancellation)
    {
        if (id is null)
        {
            return writer.FindAsync(slug, Cultures.CurrentLanguage, User.Id(), cancellation);
        }

        return db.Articles
            .Include(article => article.TagEntries)
            .VisibleTo(User.Id())
            .FirstOrDefaultAsync(article => article.Id == id, cancellation);
    }

    /// <summary>Redirects to the saved article, or shows the form again with why it was not saved.</summary>
    private IActionResult ShowResult(EditorForm form, SaveResult result)
    {
        if (result is SaveResult.Saved saved)
        {
            return RedirectAfterSave(form, saved.Article);
        }

        if (result is SaveResult.Refused refused)
        {
            ModelState.AddModelError(refused.Field, text[refused.Reason]);
            return View(nameof(Edit), form);
        }

        return ShowChanged(form);
    }

    private RedirectToActionResult RedirectAfterSave(EditorForm form, Article article)
    {
        TempData.Flash(SavedMessage(article));
        if (form.CopyId is not null)
        {
            TempData[SavedCopy] = form.CopyId.Value;
        }

        return RedirectToAction("Details", "Articles", new { article.Slug });
    }

    private RedirectToActionResult RedirectAfterDelete()
    {
        TempData.Flash(text["The article is deleted."]);
        return RedirectToAction("Details", "Profile", new { id = User.Id() });
    }

    private LocalizedString SavedMessage(Article article)
    {
        if (article.IsWithheld)
        {
            return text["Saved as a draft, because an admin has unpublished this article."];
        }

        return article.IsDraft ? text["Your draft is saved."] : text["Your article is published."];
    }

    /// <summary>Hands the author's text back, ready to be saved over the newer version.</summary>
    private ViewResult ShowChanged(EditorForm form)
    {
        form.Version = form.Stored?.Version;
        return ShowConflict(form, ChangedWhileEditing());
    }

    private LocalizedString ChangedWhileEditing() => text[
        "This article was changed while you were editing. Your text is below: save again to replace the other version."
    ];

    /// <summary>Hands the author's text back, ready to be saved as a new article.</summary>
    private ViewResult ShowDeleted(EditorForm form)
    {
        form.Version = null;
        form.Stored = null;
        return ShowConflict(
            form,
            text["This article was deleted while you were editing. Save again to make a new one from your text."]);
    }

    private ViewResult ShowConflict(EditorForm form, string message)
    {
        // Forgets the posted version, which is out of date.
        ModelState.Remove(nameof(form.Version));
        ModelState.AddModelError("", message);
        Response.StatusCode = StatusCodes.Status409Conflict;
        return View(nameof(Edit), form);
    }
}
