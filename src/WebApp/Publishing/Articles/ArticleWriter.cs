using Microsoft.EntityFrameworkCore;
using WebApp.Data;
using WebApp.Markup;

namespace WebApp.Articles;

/// <summary>Every change to an article: renders it, saves it and evicts the cached pages.</summary>
public sealed partial class ArticleWriter(SiteDb db, PageCache pages, TimeProvider time, SaveTurns turns)
{
    private const string TakenErrorMessage = "Another article has this slug, or once had it.";
    private const string TooManyErrorMessage =
        "This article has had too many slugs. Keep this one, or go back to an earlier one.";

    private static readonly SaveResult.Refused SlugIsTaken =
        new(TakenErrorMessage) { Field = nameof(ArticleInput.Slug) };

    private static readonly SaveResult.Refused TooManySlugs =
        new(TooManyErrorMessage) { Field = nameof(ArticleInput.Slug) };

    /// <summary>With the slug of the author's own article in another language, it adds a translation.</summary>
    public Task<SaveResult> CreateAsync(
        ArticleInput input, string authorId, string language, CancellationToken cancellation) =>
        CreateAsync(input, authorId, language, receipt: null, cancellation);

    /// <param name="receipt">Saved together with the article.</param>
    internal async Task<SaveResult> CreateAsync(
        ArticleInput input, string authorId, string language, FormReceipt? receipt, CancellationToken cancellation)
    {
        var article = new Article { Slug = "", AuthorId = authorId, Language = language };
        if (input.Slug is null)
        {
            article.Slug = await db.FreeSlugAsync(Slugs.From(input.Title!), ownIds: [], cancellation);
            article.SlugFollowsTitle = true;
        }
        else if (!await TryClaimAsync(article, Slugs.FromChosen(input.Slug), cancellation))
        {
            return SlugIsTaken;
        }

        var refused = Apply(input, article);
        if (refused is not null)
        {
            return refused;
        }

        db.Articles.Add(article);
        if (receipt is not null)
        {
            receipt.Article = article;
            db.FormReceipts.Add(receipt);
        }

        var result = await SaveAsync(article);
        if (result is SaveResult.Saved)
        {
            return result;
        }

        // Another request took the slug since we looked.
        if (input.Slug is not null)
        {
            return SlugIsTaken;
        }

        article.Slug = SlugQueries.WithRandomSuffix(Slugs.From(input.Title!));
        return await SaveAsync(article);
    }

    /// <summary>
    /// Loads an article in order to change it, also by an old slug. It never falls back on another translation.
    /// </summary>
    public async Task<Article?> FindAsync(
        string slug, string language, string? userId, CancellationToken cancellation)
    {
        var currentSlug = await db.CurrentSlugAsync(slug, userId, cancellation);
        return await db.Articles
            .Include(article => article.Author)
            .Include(article => article.TagEntries)
            .Where(article => article.Slug == currentSlug)
            .Where(article => article.Language == language || !article.IsTranslated)
            .VisibleTo(userId)
            .FirstOrDefaultAsync(cancellation);
    }

    /// <param name="basedOn">The version that the author started from, if the client says.</param>
    public async Task<SaveResult> UpdateAsync(Article article, ArticleInput input, Guid? basedOn)
    {
        if (basedOn is not null && basedOn != article.Version)
        {
            return new SaveResult.Conflict();
        }

        var slugBefore = article.Slug;
        var choosesSlug = input.Slug is not null && Slugs.FromChosen(input.Slug) != article.Slug;
        var followsNewTitle = !choosesSlug && article.SlugFollowsTitle && input.Title != article.Title;

        List<Article> editions = [];
        SaveResult.Refused? refused = null;
        if (choosesSlug || followsNewTitle)
        {
            editions = await LoadEditionsAsync(article.Slug, CancellationToken.None);
        }

        if (choosesSlug)
        {
            refused = await ChooseSlugAsync(editions, Slugs.FromChosen(input.Slug!));
        }
        else if (followsNewTitle && editions.All(edition => edition.NeverPublished))
        {
            var slug = await db.FreeSlugAsync(Slugs.From(input.Title!), IdsOf(editions), CancellationToken.None);
            Move(editions, slug);
        }

        refused ??= Apply(input, article);
        if (refused is not null)
        {
            return refused;
        }

        var result = await SaveAsync(article);
        if (result is SaveResult.Saved || article.Slug == slugBefore)
        {
            return result;
        }

        // Either this article was changed, or another one took the new slug since we looked.
        if (!await IsTakenAsync(article.Slug, editions, CancellationToken.None))
        {
            return result;
        }

        if (choosesSlug)
        {
            return SlugIsTaken;
        }

        Move(editions, SlugQueries.WithRandomSuffix(Slugs.From(input.Title!)));
        return await SaveAsync(article);
    }

    public Task<SaveResult> DeleteAsync(Article article)
    {
        db.Articles.Remove(article);
        return SaveAsync(article);
    }

    /// <summary>
    /// Unpublishes an article, or allows it again. An allowed article stays a draft until its author, who may
    /// have rewritten it since, publishes it. The house account has nobody to do so, and its
    /// articles are published at once.
    /// </summary>
    /// <returns>False if there is no such article, or it is its author's own draft.</returns>
    public async Task<bool> WithholdAsync(int id, bool withheld)
    {
        // The two flags are both false on a published article and both true on a withheld one.
        var publishedOrWithheld = db.Articles
            .Where(article => article.Id == id && article.IsDraft == article.IsWithheld);

        var changedRows = await publishedOrWithheld.ExecuteUpdateAsync(setters => setters
            .SetProperty(article => article.IsWithheld, withheld)
            .SetProperty(
                article => article.IsDraft,
                article => withheld || (article.IsWithheld && article.AuthorId != SiteUser.HouseId))
            .SetProperty(article => article.Version, Guid.NewGuid()));

        await pages.EvictAsync();
        return changedRows > 0;
    }

    /// <summary>Copies valid input onto the article without saving, for callers that save many at once.</summary>
    /// <returns>Why the text is refused, or null if it was copied.</returns>
    public SaveResult.Refused? Apply(
        ArticleInput input, Article article, TextSource source = TextSource.Site, DateTime? publishedAt = null)
    {
        if (!MarkdownRenderer.TryRender(input.Body!, article.Language, out var rendered, out var limit))
        {
            return new SaveResult.Refused(limit);
        }

        // Whole milliseconds, which every database stores exactly.
        article.UpdatedAt = DateTime.UnixEpoch.AddMilliseconds(time.GetUtcNow().ToUnixTimeMilliseconds());

        var isNew = article.Id == 0;
        if (isNew)
        {
            article.NeverPublished = true;
        }

        // A draft's date moves with each save, and stops for good on the day that it is first published.
        if (publishedAt is not null)
        {
            article.PublishedAt = publishedAt.Value;
        }
        else if (article.NeverPublished)
        {
            article.PublishedAt = article.UpdatedAt;
        }

        article.Version = Guid.NewGuid();
        article.Source = source;
        article.Title = input.Title!;
        article.Body = input.Body!;
        article.Html = rendered.Html;
        article.Summary = rendered.Summary;
        article.IsDraft = input.Draft || article.IsWithheld;
        article.Tags = TagListAttribute.Parse(input.Tags);
        UpdateTagEntries(article);

        // A withheld article has been public, or is the translation of one that has.
        if (!article.IsDraft || article.IsWithheld)
        {
            article.NeverPublished = false;
            article.SlugFollowsTitle = false;
        }

        return null;
    }

    /// <summary>Makes the rows that find an article by tag agree with its tags and its date.</summary>
    private static void UpdateTagEntries(Article article)
    {
        article.TagEntries.RemoveAll(entry => !article.Tags.Contains(entry.Tag));

        var keptTags = article.TagEntries.Select(entry => entry.Tag).ToList();
        foreach (var tag in article.Tags.Except(keptTags))
        {
            article.TagEntries.Add(new TagEntry { Tag = tag });
        }

        foreach (var entry in article.TagEntries)
        {
            entry.PublishedAt = article.PublishedAt;
        }
    }

    // It takes no CancellationToken: cancelled during the commit, a save could land and skip the eviction.
    private async Task<SaveResult> SaveAsync(Article article)
    {
        try
        {
            await turns.TakeAsync(() => db.SaveChangesAsync());
        }
        catch (DbUpdateConcurrencyException)
        {
            return new SaveResult.Conflict();
        }
        catch (DbUpdateException failure) when (failure.IsDuplicate())
        {
            // Another request saved the same slug or the same form first. On PostgreSQL, the loser of two
            // edits may also trip over the winner's new tag before it learns that the version has changed.
            return new SaveResult.Conflict();
        }

        await pages.EvictAsync();
        return new SaveResult.Saved(article);
    }

    /// <summary>Gives a new article the slug that its author chose, if it is free or makes a translation.</summary>
    private async Task<bool> TryClaimAsync(Article article, string slug, CancellationToken cancellation)
    {
        article.Slug = slug;
        var editions = await LoadEditionsAsync(slug, cancellation);
        if (editions.Count == 0)
        {
            return !await IsTakenAsync(slug, editions, cancellation);
        }

        if (editions.Any(other => other.AuthorId != article.AuthorId || other.Language == article.Language))
        {
            return false;
        }

        editions.ForEach(edition => edition.IsTranslated = true);
        article.IsTranslated = true;

        // A translation is no way around an admin's decision.
        article.IsWithheld = editions.Any(edition => edition.IsWithheld);

        // Each edition holds the old slugs, so that they outlive the deletion of another.
        article.FormerSlugs.AddRange(editions[0].FormerSlugs.Select(old => new FormerSlug { Slug = old.Slug }));
        return true;
    }

    /// <summary>Moves an article and its translations to the slug that their author chose.</summary>
    private async Task<SaveResult.Refused?> ChooseSlugAsync(List<Article> editions, string slug)
    {
        if (await IsTakenAsync(slug, editions, CancellationToken.None))
        {
            return SlugIsTaken;
        }

        // A slug that was never public is forgotten, and its working title with it.
        var wasPublic = editions.Any(edition => !edition.NeverPublished);
        foreach (var edition in editions)
        {
            edition.SlugFollowsTitle = false;
            edition.FormerSlugs.RemoveAll(former => former.Slug == slug);
            if (edition.FormerSlugs.Count >= Slugs.MaxFormer)
            {
                return TooManySlugs;
            }

            if (wasPublic)
            {
                edition.FormerSlugs.Add(new FormerSlug { Slug = edition.Slug });
            }
        }

        Move(editions, slug);
        return null;
    }

    private static void Move(List<Article> editions, string slug)
    {
        foreach (var edition in editions.Where(edition => edition.Slug != slug))
        {
            edition.Slug = slug;
            edition.Version = Guid.NewGuid();
        }
    }

    private Task<List<Article>> LoadEditionsAsync(string slug, CancellationToken cancellation) =>
        db.Articles
            .Include(article => article.FormerSlugs)
            .Where(article => article.Slug == slug)
            .ToListAsync(cancellation);

    private async Task<bool> IsTakenAsync(string slug, List<Article> own, CancellationToken cancellation)
    {
        var taken = await db.TakenSlugsAsync([slug], IdsOf(own), cancellation);
        return taken.Count > 0;
    }

    private static List<int> IdsOf(List<Article> articles) => articles.ConvertAll(article => article.Id);
}
