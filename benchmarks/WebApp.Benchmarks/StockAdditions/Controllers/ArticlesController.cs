using Markdig;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Stock.Data;

namespace Stock.Controllers;

public class Post
{
    public int Id { get; set; }
    public string Slug { get; set; } = "";
    public string Title { get; set; } = "";
    public string Author { get; set; } = "";
    public DateTime PublishedAt { get; set; }
    public string Body { get; set; } = "";
}

public record PostLink(string Slug, string Title, string Author, DateTime PublishedAt);

public record PostPage(Post Post, string Html, List<PostLink> Latest);

// Written the ordinary way, and carefully: no tracking, a projection for the list, indexes for both queries,
// one Markdig pipeline.
public class ArticlesController(ApplicationDbContext db) : Controller
{
    private static readonly MarkdownPipeline Pipeline =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers().DisableHtml().Build();

    [HttpGet("/en/articles/{slug}")]
    public async Task<IActionResult> Details(string slug)
    {
        var post = await db.Posts.AsNoTracking().FirstOrDefaultAsync(p => p.Slug == slug);
        if (post is null)
        {
            return NotFound();
        }

        var latest = await db.Posts.OrderByDescending(p => p.PublishedAt).Take(5)
            .Select(p => new PostLink(p.Slug, p.Title, p.Author, p.PublishedAt)).ToListAsync();
        return View(new PostPage(post, Markdown.ToHtml(post.Body, Pipeline), latest));
    }
}
